package io.hrvstream.benchmarks.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "release",
    description = "The time of a whole 'run --until-end', in turns with an earlier release.")
final class AgainstRelease implements Callable<Integer> {
  /**
   * The shell's "times" prints its own times, and then the user and system time of its children.
   */
  private static final Pattern TIMES = Pattern.compile("(\\d+)m([\\d.]+)s (\\d+)m([\\d.]+)s\\s*$");

  @Parameters(paramLabel = "FOLDER", description = "What bin/build-release prints.")
  Path release = Path.of("");

  @Option(names = "--simulate", description = "The flags that make the backlog.")
  String fleet = "--patients 10000 --minutes 60 --beats-per-event 30";

  @Option(names = "--run", description = "Further flags for both runs.")
  String flags = "--state-backend heap";

  @Option(names = "--repeats")
  int repeats = 3;

  @Option(
      names = "--together",
      description = "Run both at once, so that a machine whose speed drifts treats them alike.")
  boolean together;

  private record Took(DescriptiveStatistics cpuSeconds, DescriptiveStatistics wallSeconds) {
    Took() {
      this(new DescriptiveStatistics(), new DescriptiveStatistics());
    }
  }

  @Override
  public Integer call() throws Exception {
    Path folder = JobBenchmarks.scratch();
    Took theirs = new Took();
    Took ours = new Took();
    try (Child kafka = Child.hrvstream(folder, "broker --port 0")) {
      String servers = " --bootstrap-servers " + kafka.await("ready at (\\S+:\\d+)");
      Child.hrvstream(folder, "simulate " + fleet + servers).await("(Published)");
      Path today = Path.of(System.getProperty("hrvstream.root"));
      List<Callable<Took>> runs =
          Arrays.asList(
              () -> run(release.toAbsolutePath(), servers + " --job-name theirs", theirs),
              () -> run(today, servers + " --job-name ours", ours));
      ExecutorService threads = Executors.newFixedThreadPool(together ? 2 : 1);
      try {
        for (int round = 0; round < repeats; round++) {
          for (Future<Took> run : threads.invokeAll(runs)) {
            run.get();
          }
          // Each goes first in turn, so that a drift favours neither.
          Collections.reverse(runs);
        }
      } finally {
        threads.shutdownNow();
      }
    }
    report("CPU", theirs.cpuSeconds(), ours.cpuSeconds());
    report("Wall", theirs.wallSeconds(), ours.wallSeconds());
    return 0;
  }

  private Took run(Path home, String servers, Took took) throws Exception {
    String script = "\"$0\" run --until-end --web-port 0 " + flags + servers + " && times";
    long began = System.nanoTime();
    try (Child run =
        Child.start(
            JobBenchmarks.scratch(),
            List.of("sh", "-c", script, home.resolve("bin/hrvstream").toString()))) {
      run.process().waitFor();
      took.wallSeconds().addValue((double) (System.nanoTime() - began) / 1e9);
      String said = Files.readString(run.output());
      Matcher times = TIMES.matcher(said);
      if (!times.find()) {
        throw new IOException("The run failed, saying: " + said);
      }
      took.cpuSeconds().addValue(seconds(times, 1) + seconds(times, 3));
    }
    return took;
  }

  private static double seconds(Matcher times, int group) {
    return 60 * Double.parseDouble(times.group(group)) + Double.parseDouble(times.group(group + 1));
  }

  private static void report(
      String what, DescriptiveStatistics theirs, DescriptiveStatistics ours) {
    System.out.printf(
        Locale.ROOT,
        "%s seconds: the release %s, this build %s; ratio %.3f%n",
        what,
        spread(theirs),
        spread(ours),
        ours.getPercentile(50) / theirs.getPercentile(50));
  }

  private static String spread(DescriptiveStatistics seconds) {
    return String.format(
        Locale.ROOT,
        "%.1f (%.1f to %.1f)",
        seconds.getPercentile(50),
        seconds.getMin(),
        seconds.getMax());
  }
}
