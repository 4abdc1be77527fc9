package io.hrvstream.benchmarks.job;

import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.jobs.internal.graph.HrvJob;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "job", description = "Beats a second from a backlog, beside two simpler jobs.")
final class Throughput implements Callable<Integer> {
  /** Before this share of the events, the job starts up and its windows are not yet full. */
  private static final double FROM_SHARE = 0.35;

  private static final double TO_SHARE = 0.95;

  enum Contender {
    COUNT,
    SLIDING,
    HRVSTREAM,
    /** The same job, for patients who each have an entry with a limit that nobody else has. */
    ENROLLED
  }

  @Option(names = "--patients", split = ",", description = "One size of fleet, or several.")
  List<Integer> fleets = List.of(10_000);

  @Option(names = "--beats-per-event")
  int beatsPerEvent = 30;

  @Option(names = "--minutes")
  int minutes = 60;

  @Option(names = "--repeats")
  int repeats = 3;

  @Option(
      names = "--warm-ups",
      description = "Unmeasured rounds on the first fleet, while Java compiles.")
  int warmUps = 1;

  @Option(names = "--backends", split = ",", paramLabel = "hashmap,rocksdb")
  List<String> backends = List.of("hashmap", "rocksdb");

  @Option(names = "--jobs", split = ",", paramLabel = "count,sliding,hrvstream,enrolled")
  List<Contender> contenders = List.of(Contender.COUNT, Contender.SLIDING, Contender.HRVSTREAM);

  @Override
  public Integer call() throws Exception {
    try (LocalFlink flink = LocalFlink.start(JobBenchmarks.scratch())) {
      for (int patients : fleets) {
        try (Child kafka = Child.hrvstream(JobBenchmarks.scratch(), "broker --port 0")) {
          String broker = kafka.await("ready at (\\S+:\\d+)");
          long events = fill(broker, patients);
          System.out.printf(Locale.ROOT, "%,d patients, %,d events%n", patients, events);
          for (String backend : backends) {
            report(backend, measure(flink, backend, broker, events));
          }
        }
        warmUps = 0;
      }
    }
    return 0;
  }

  /** The jobs take turns, so that a machine whose speed drifts favours none of them. */
  private Map<Contender, DescriptiveStatistics> measure(
      LocalFlink flink, String backend, String broker, long events) throws Exception {
    Map<Contender, DescriptiveStatistics> rates = new EnumMap<>(Contender.class);
    for (int round = -warmUps; round < repeats; round++) {
      for (Contender contender : contenders) {
        JobClient job = flink.submit(backend, env -> define(contender, env, broker));
        double rate = eventsPerSecond(job, events);
        if (round >= 0) {
          rates
              .computeIfAbsent(contender, key -> new DescriptiveStatistics())
              .addValue(rate * beatsPerEvent / 1e6);
        }
      }
    }
    return rates;
  }

  private static void report(String backend, Map<Contender, DescriptiveStatistics> rates) {
    DescriptiveStatistics ours = rates.get(Contender.HRVSTREAM);
    rates.forEach(
        (contender, rate) -> {
          System.out.printf(
              Locale.ROOT,
              "%-8s %-10s %.3f million beats a second (%.3f to %.3f)",
              backend,
              contender.name().toLowerCase(Locale.ROOT),
              rate.getPercentile(50),
              rate.getMin(),
              rate.getMax());
          if (ours != null && contender != Contender.HRVSTREAM) {
            double ratio = ours.getPercentile(50) / rate.getPercentile(50);
            System.out.printf(Locale.ROOT, "; hrvstream has %.3f times this rate", ratio);
          }
          System.out.println();
        });
  }

  private long fill(String broker, int patients) {
    long start = 1000 * System.currentTimeMillis() - minutes * 60_000_000L;
    Wearers wearers = new Wearers(patients, beatsPerEvent, start, (patient, time, rr) -> rr);
    try (Publisher publisher = new Publisher(broker)) {
      if (contenders.contains(Contender.ENROLLED)) {
        IntStream.range(0, patients).mapToObj(Throughput::entry).forEach(publisher::send);
      }
      for (long second = 1; second <= 60L * minutes; second++) {
        wearers.advanceTo(start + 1_000_000 * second, publisher::send);
      }
      return publisher.events();
    }
  }

  private static Enrolment entry(int patient) {
    return new Enrolment(
        Wearers.id(patient),
        PatientStatus.ACTIVE,
        null,
        ZoneId.of("America/Chicago"),
        Map.of("team", "team-" + patient % 50),
        Map.of(
            "low_heart_rate", Map.of("below", Double.toString(35 + patient / 1e5)),
            "high_heart_rate", Map.of("above", Integer.toString(120 + patient % 20))),
        List.of("patch-*"));
  }

  private static void define(Contender contender, StreamExecutionEnvironment env, String broker) {
    switch (contender) {
      case COUNT -> Baselines.count(env, broker);
      case SLIDING -> Baselines.slidingWindows(env, broker);
      case HRVSTREAM, ENROLLED ->
          HrvJob.define(
              env,
              JobSettings.builder()
                  .kafka(new KafkaConnection(broker))
                  .readsEntries(contender == Contender.ENROLLED)
                  .jobName("b" + UUID.randomUUID())
                  .build());
    }
  }

  private static double eventsPerSecond(JobClient job, long events) throws InterruptedException {
    long first = awaitRead(job, FROM_SHARE * (double) events);
    long began = System.nanoTime();
    long last = awaitRead(job, TO_SHARE * (double) events);
    double seconds = (double) (System.nanoTime() - began) / 1e9;
    job.cancel().join();
    job.getJobExecutionResult().handle((result, cancelled) -> result).join();
    return (double) (last - first) / seconds;
  }

  private static long awaitRead(JobClient job, double events) throws InterruptedException {
    while (true) {
      if (job.getJobStatus().join().isTerminalState()) {
        throw new IllegalStateException("The job ended: " + job.getJobExecutionResult().join());
      }
      if (job.getAccumulators().join().get(HrvJob.EVENTS_READ) instanceof Long read
          && read >= events) {
        return read;
      }
      Thread.sleep(40);
    }
  }
}
