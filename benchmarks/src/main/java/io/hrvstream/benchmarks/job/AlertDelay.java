package io.hrvstream.benchmarks.job;

import io.hrvstream.operators.TimeRules;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.Topics;
import io.hrvstream.web.internal.Reply;
import io.hrvstream.web.internal.WebServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.FutureTask;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "alerts",
    description = "Time from a deciding event's arrival to reading its alert.")
final class AlertDelay implements Callable<Integer> {
  private static final long MINUTE_MICROS = 60_000_000;
  private static final long HISTORY_MICROS = 14 * MINUTE_MICROS;
  private static final int RACING_ONE_IN = 4;
  private static final long LAST_WORDS_MILLIS = 30_000;

  @Option(names = "--patients")
  int patients = 10_000;

  @Option(names = "--beats-per-event")
  int beatsPerEvent = 30;

  @Option(names = "--rule", paramLabel = "rapid_heart_rate|high_heart_rate")
  String rule = "rapid_heart_rate";

  @Option(names = "--minutes")
  int minutes = 2;

  @Option(
      names = "--silent",
      description =
          "Further patients, who all fall silent 150 s into the run. Only alerts from then on count.")
  int silent;

  @Option(names = "--webhook", description = "Measure until notify has posted the alert.")
  boolean webhook;

  /** For each racing patient, when each event arrived, by the event's time. */
  private final Map<String, NavigableMap<Long, Long>> arrivals = new ConcurrentHashMap<>();

  private long countedFromMillis;

  private record Read(Alert alert, long millis) {}

  private interface Listener {
    List<Read> hear(long untilMillis) throws InterruptedException;
  }

  @Override
  public Integer call() throws Exception {
    Path folder = JobBenchmarks.scratch();
    try (Child kafka = Child.hrvstream(folder, "broker --port 0")) {
      String broker = kafka.await("ready at (\\S+:\\d+)");
      try (Child job =
              Child.hrvstream(folder, "run --metrics-port 0 --bootstrap-servers " + broker);
          Publisher publisher = new Publisher(broker)) {
        String metrics = job.await("Metrics are at (\\S+)\\.");
        report(
            webhook
                ? throughNotify(folder, broker, metrics, publisher)
                : fromKafka(broker, metrics, publisher));
      }
    }
    return 0;
  }

  private List<Read> fromKafka(String broker, String metrics, Publisher publisher)
      throws Exception {
    return measure(metrics, publisher, untilMillis -> read(broker, untilMillis));
  }

  private List<Read> throughNotify(Path folder, String broker, String metrics, Publisher publisher)
      throws Exception {
    List<Read> posted = Collections.synchronizedList(new ArrayList<>());
    RecordDecoder decoder = new RecordDecoder();
    WebServer.Routes hook =
        request ->
            request
                .body()
                .map(
                    body -> {
                      posted.add(
                          new Read(
                              decoder.decode(body.getBytes(), Alert.class),
                              System.currentTimeMillis()));
                      return Reply.json(200, Map.of());
                    });
    InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (WebServer receiver = WebServer.start(WebServer.Settings.small(anyPort), hook);
        Child notify =
            Child.hrvstream(
                folder,
                "notify --remind-after 0s --webhook %s --webhook-secret whsec_%s --bootstrap-servers %s"
                    .formatted(receiver.address(), "A".repeat(32), broker))) {
      notify.await("(Alerts go to)");
      return measure(
          metrics,
          publisher,
          untilMillis -> {
            Thread.sleep(untilMillis - System.currentTimeMillis());
            return List.copyOf(posted);
          });
    }
  }

  private List<Read> measure(String metrics, Publisher publisher, Listener listener)
      throws Exception {
    long start = 1000 * System.currentTimeMillis() - HISTORY_MICROS;
    boolean onBeats = rule.equals("rapid_heart_rate");
    // The hearts begin to race over ten minutes, so that alerts are due all the time.
    long firstOnset = start + (onBeats ? HISTORY_MICROS : 2 * MINUTE_MICROS);
    Wearers wearers =
        new Wearers(
            patients + silent,
            beatsPerEvent,
            start,
            (patient, time, rr) ->
                patient < patients
                        && patient % RACING_ONE_IN == 0
                        && time > firstOnset + patient % 661 * 1_000_000L
                    ? rr * 2 / 5
                    : rr);
    do {
      wearers.advanceTo(1000 * System.currentTimeMillis(), publisher::send);
      Thread.sleep(200);
    } while (Scrape.of(metrics).sum("hrv_events_total") < (double) publisher.events() - 100);

    long until = System.currentTimeMillis() + minutes * 60_000L;
    FutureTask<List<Read>> alerts = new FutureTask<>(() -> listener.hear(until + 10_000));
    new Thread(alerts).start();
    sendLive(wearers, publisher, metrics, until);
    return alerts.get();
  }

  private void sendLive(Wearers wearers, Publisher publisher, String metrics, long untilMillis)
      throws Exception {
    // The silent patients' last events are held back, so that they all arrive in one moment.
    List<Beats> lastWords = new ArrayList<>();
    long began = System.currentTimeMillis();
    // Their last events are a burst of work too, which is not what is measured.
    countedFromMillis =
        silent > 0 ? began + LAST_WORDS_MILLIS + TimeRules.defaults().silence().toMillis() : 0;
    double longestCheckpointMillis = 0;
    for (int turn = 0; System.currentTimeMillis() < untilMillis; turn++) {
      boolean speaking = System.currentTimeMillis() - began < LAST_WORDS_MILLIS;
      wearers.advanceTo(
          1000 * System.currentTimeMillis(),
          beats -> {
            if (Wearers.numberOf(beats.patientId()) < patients) {
              var known =
                  arrivals.computeIfAbsent(beats.patientId(), id -> new ConcurrentSkipListMap<>());
              publisher.send(beats, arrival -> known.put(beats.timeMicros() / 1000, arrival));
            } else if (speaking) {
              lastWords.add(beats);
            }
          });
      if (!speaking) {
        lastWords.forEach(publisher::send);
        lastWords.clear();
      }
      if (turn % 200 == 199 && silent > 0) {
        longestCheckpointMillis =
            Math.max(longestCheckpointMillis, Scrape.of(metrics).sum("lastCheckpointDuration"));
      }
      Thread.sleep(20);
    }
    if (silent > 0) {
      System.out.printf(
          "%,d fell silent. The longest checkpoint took %.0f ms.%n",
          silent, longestCheckpointMillis);
    }
  }

  private static List<Read> read(String broker, long untilMillis) {
    List<Read> alerts = new ArrayList<>();
    RecordDecoder decoder = new RecordDecoder();
    Map<String, Object> settings =
        Map.of("bootstrap.servers", broker, "isolation.level", "read_committed");
    try (var consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(
          consumer.partitionsFor(Topics.ALERTS).stream()
              .map(each -> new TopicPartition(each.topic(), each.partition()))
              .toList());
      while (System.currentTimeMillis() < untilMillis) {
        for (var record : consumer.poll(Duration.ofMillis(100))) {
          Alert alert = (Alert) decoder.decode(record.value(), Alert.getClassSchema());
          alerts.add(new Read(alert, System.currentTimeMillis()));
        }
      }
    }
    return alerts;
  }

  /**
   * The event that decides holds the alert's time, or passes a window's end by the reorder
   * allowance.
   */
  private void report(List<Read> alerts) {
    DescriptiveStatistics delays = new DescriptiveStatistics();
    for (Read read : alerts) {
      long closing =
          read.alert
              .getTime()
              .plus(
                  rule.equals("rapid_heart_rate")
                      ? Duration.ZERO
                      : TimeRules.defaults().reorderAllowance())
              .toEpochMilli();
      var known = arrivals.get(read.alert.getPatientId());
      // Without an earlier one, the deciding event may be of the history.
      if (read.alert.getRule().equals(rule)
          && read.alert.getState().equals("raised")
          && read.millis >= countedFromMillis
          && known != null
          && known.firstKey() < closing) {
        delays.addValue(
            (double)
                (read.millis - Objects.requireNonNull(known.ceilingEntry(closing)).getValue()));
      }
    }
    System.out.printf(
        "%,d patients, %d beats an event, %,d alerts: median %.0f ms, 99%% %.0f ms, most %.0f ms%n",
        patients,
        beatsPerEvent,
        delays.getN(),
        delays.getPercentile(50),
        delays.getPercentile(99),
        delays.getMax());
  }
}
