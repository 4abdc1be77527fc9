package io.hrvstream.benchmarks;

import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Overlap;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.detrend.RestingScale;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.recordings.internal.simulation.Fleet;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Times the standard chain in turns with that of an earlier release, in one thread of one JVM. Both
 * get each minute's window of the mixed fleet, and today's is handed each overlap as in the job.
 */
public final class ChainAgainstRelease {
  private static final int WEARERS = 150;
  private static final int WINDOWS_EACH = 30;
  private static final int WARM_UP_ROUNDS = 8;
  private static final int ROUNDS = 15;
  private static final Profile STANDARD = Profile.named("standard");
  private static final WindowGrid GRID = STANDARD.grid();

  private ChainAgainstRelease() {}

  private record Window(IntervalSeries beats, long startMicros, long endMicros) {}

  /** Takes the folder that bin/build-release prints. */
  public static void main(String[] args) throws Exception {
    if (args.length != 1 || !Files.isDirectory(Path.of(args[0], "analysis/target/classes"))) {
      System.err.println("Usage: benchmark chain \"$(bin/build-release)\"");
      System.exit(2);
    }
    List<Window> windows = windows();
    Callable<?> ours = today(windows);
    Callable<?> theirs = released(Path.of(args[0]), windows);
    DescriptiveStatistics ourMicros = new DescriptiveStatistics(ROUNDS);
    DescriptiveStatistics theirMicros = new DescriptiveStatistics(ROUNDS);
    DescriptiveStatistics ratios = new DescriptiveStatistics(ROUNDS);
    for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      double before = cpuMicros(theirs) / windows.size();
      double now = cpuMicros(ours) / windows.size();
      theirMicros.addValue(before);
      ourMicros.addValue(now);
      ratios.addValue(now / before);
    }
    System.out.printf(
        Locale.ROOT,
        "Microseconds a window: the release %.0f, this build %.0f; ratio %.2f (%.2f to %.2f)%n",
        theirMicros.getPercentile(50),
        ourMicros.getPercentile(50),
        ratios.getPercentile(50),
        ratios.getMin(),
        ratios.getMax());
  }

  private static List<Window> windows() {
    Fleet fleet = Fleet.mixed(1, WEARERS, Instant.EPOCH, SimulatedWindows.BEATS_PER_EVENT);
    Instant until = Instant.EPOCH.plus(Duration.ofMinutes(WINDOWS_EACH + 10));
    List<Window> windows = new ArrayList<>();
    for (int wearer = 0; wearer < WEARERS; wearer++) {
      IntervalSeries beats = fleet.truth(wearer, until).measured();
      for (int minute = 1; minute <= WINDOWS_EACH; minute++) {
        long start = minute * GRID.stepMicros();
        long end = start + GRID.lengthMicros();
        windows.add(new Window(beats.slice(start, end), start, end));
      }
    }
    return windows;
  }

  private static Callable<?> today(List<Window> windows) {
    Chain chain = Chain.of(STANDARD);
    return () -> {
      Overlap known = Overlap.NONE;
      for (Window window : windows) {
        known =
            chain
                .analyze(
                    window.beats, window.startMicros, window.endMicros, RestingScale.NONE, known)
                .overlapFrom(window.startMicros + GRID.stepMicros());
      }
      return known;
    };
  }

  /** The release's classes have the names of today's, so they get a class loader of their own. */
  private static Callable<?> released(Path home, List<Window> windows) throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry :
        Files.readString(home.resolve("cli/target/classpath"))
            .strip()
            .split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    Class<?> profile = loader.loadClass(Profile.class.getName());
    Class<?> series = loader.loadClass(IntervalSeries.class.getName());
    Object chain =
        loader
            .loadClass(Chain.class.getName())
            .getMethod("of", profile)
            .invoke(null, profile.getMethod("named", String.class).invoke(null, "standard"));
    Method analyze = chain.getClass().getMethod("analyze", series, long.class, long.class);
    List<Object[]> calls = new ArrayList<>();
    for (Window window : windows) {
      calls.add(
          new Object[] {
            withoutInvalid(window.beats, series), window.startMicros, window.endMicros
          });
    }
    return () -> {
      Object last = chain;
      for (Object[] arguments : calls) {
        last = analyze.invoke(chain, arguments);
      }
      return last;
    };
  }

  /** 0.1.0 knows no validity, and its users left invalid intervals out. */
  private static Object withoutInvalid(IntervalSeries beats, Class<?> series) throws Exception {
    Class<?> activity = series.getClassLoader().loadClass(Activity.class.getName());
    Object builder = series.getMethod("builder", int.class).invoke(null, beats.size());
    Method add =
        builder.getClass().getMethod("add", long.class, long.class, boolean.class, activity);
    Object unknown = activity.getField(Activity.UNKNOWN.name()).get(null);
    for (int i = 0; i < beats.size(); i++) {
      if (beats.validity(i) != Validity.INVALID) {
        boolean gap = beats.afterGap(i) || (i > 0 && beats.validity(i - 1) == Validity.INVALID);
        add.invoke(builder, beats.endMicros(i), beats.rrMicros(i), gap, unknown);
      }
    }
    return builder.getClass().getMethod("build").invoke(builder);
  }

  private static double cpuMicros(Callable<?> work) throws Exception {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long began = threads.getCurrentThreadCpuTime();
    Objects.requireNonNull(work.call());
    return (double) (threads.getCurrentThreadCpuTime() - began) / 1000;
  }
}
