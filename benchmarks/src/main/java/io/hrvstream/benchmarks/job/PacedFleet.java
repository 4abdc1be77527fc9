package io.hrvstream.benchmarks.job;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.TimeRules;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "fleet",
    description =
        "A live mixed fleet with a day's state: lag, checkpoints, and catching up after a kill.")
final class PacedFleet implements Callable<Integer> {
  @Option(
      names = "--lead",
      paramLabel = "MINUTES",
      description =
          "The devices' clocks begin this far ahead, so that writing and restoring the state does not look like silence.")
  int leadMinutes = 10;

  @Option(names = "--patients")
  int patients = 100_000;

  @Option(names = "--wearers", description = "How many are simulated, and then copied.")
  int wearers = 240;

  @Option(names = "--minutes")
  int minutes = 15;

  @Option(names = "--step", paramLabel = "DURATION")
  String step = "1m";

  @Option(names = "--never-late", description = "Declare that no device uploads late.")
  boolean neverLate;

  @Option(names = "--run", description = "Further flags of the job.")
  String flags = "--state-backend heap --checkpoint-interval 60s --close-spread 30s";

  private CopiedFleet fleet = new CopiedFleet(List.of(), 0);
  private long clockAheadMillis;

  @Override
  public Integer call() throws Exception {
    Path folder = JobBenchmarks.scratch();
    Instant start = Instant.now().plus(Duration.ofMinutes(leadMinutes));
    prepare(start, folder.resolve("state/run-000001/savepoints/savepoint-day"));
    try (Child kafka = Child.hrvstream(folder, "broker --port 0")) {
      String broker = kafka.await("ready at (\\S+:\\d+)");
      String run =
          "run --metrics-port 0 --state-dir state --step %s%s %s --bootstrap-servers %s"
              .formatted(step, neverLate ? " --never-late *" : "", flags, broker);
      try (Publisher publisher = new Publisher(broker)) {
        try (Child job = Child.hrvstream(folder, run)) {
          String metrics = job.await("Metrics are at (\\S+)\\.");
          // The first checkpoint after a savepoint writes all of the state, even on RocksDB.
          while (Scrape.of(metrics).sum("numberOfCompletedCheckpoints") == 0) {
            Thread.sleep(1000);
          }
          clockAheadMillis = start.toEpochMilli() - System.currentTimeMillis();
          if (clockAheadMillis < 0) {
            throw new IllegalStateException(
                "The state was not ready in time. Give a longer --lead.");
          }
          for (int minute = 1; minute <= minutes; minute++) {
            System.out.println("minute " + minute + ": " + runMinute(job, metrics, publisher));
          }
        }
        long killed = System.currentTimeMillis();
        try (Child job = Child.hrvstream(folder, run)) {
          catchUp(job.await("Metrics are at (\\S+)\\."), publisher, killed);
        }
      }
    }
    return 0;
  }

  private void prepare(Instant start, Path savepoint) throws Exception {
    HrvSettings settings =
        HrvSettings.of(List.of(Profile.named("standard").with("step", step)))
            .withTimeRules(
                TimeRules.defaults().withNeverLate(neverLate ? List.of("*") : List.of()));
    List<WearersDay> days =
        WearersDay.simulate(wearers, settings, start, Duration.ofMinutes(2L * minutes + 30));
    fleet = new CopiedFleet(days, patients);
    FleetSavepoint.write(days, patients, savepoint);
    // The job needs the memory that writing it took.
    System.gc();
  }

  private void catchUp(String metrics, Publisher publisher, long killedMillis) throws Exception {
    while (System.currentTimeMillis() - killedMillis < minutes * 60_000L) {
      publish(publisher, 1000);
      Scrape scrape = Scrape.of(metrics);
      // A second of a fleet's events is about one for every 25 patients.
      if (scrape.sum("hrv_events_total") > 0 && scrape.sum("pendingRecords") < patients / 25.0) {
        System.out.printf(
            "Caught up %d s after a kill.%n", (System.currentTimeMillis() - killedMillis) / 1000);
        return;
      }
    }
    System.out.println("Did not catch up after a kill.");
  }

  private void publish(Publisher publisher, long millis) throws InterruptedException {
    long until = System.currentTimeMillis() + millis;
    while (System.currentTimeMillis() < until) {
      fleet.advanceTo(1000 * (System.currentTimeMillis() + clockAheadMillis), publisher::send);
      Thread.sleep(100);
    }
  }

  /** Lag swings within each step, as windows close at its start. So its range is given. */
  private String runMinute(Child job, String metrics, Publisher publisher) throws Exception {
    long began = System.currentTimeMillis();
    long cpuMillis = job.cpuTime().toMillis();
    long events = publisher.events();
    long beats = fleet.beats();
    DoubleSummaryStatistics behind = new DoubleSummaryStatistics();
    while (System.currentTimeMillis() - began < 60_000) {
      publish(publisher, 3000);
      behind.accept((double) publisher.events() - Scrape.of(metrics).sum("hrv_events_total"));
    }
    double millis = (double) (System.currentTimeMillis() - began);
    double eventsPerSecond = 1000.0 * (double) (publisher.events() - events) / millis;
    Scrape scrape = Scrape.of(metrics);
    return String.format(
        Locale.ROOT,
        "%,.0f beats a second, %.1f to %.1f s behind, %.2f cores, checkpoint of %.0f MB in %.1f s, %.0f rejected",
        1000.0 * (double) (fleet.beats() - beats) / millis,
        Math.max(0, behind.getMin()) / eventsPerSecond,
        behind.getMax() / eventsPerSecond,
        (double) (job.cpuTime().toMillis() - cpuMillis) / millis,
        scrape.sum("lastCheckpointFullSize") / 1e6,
        scrape.sum("lastCheckpointDuration") / 1000,
        scrape.sum("hrv_rejections_total"));
  }
}
