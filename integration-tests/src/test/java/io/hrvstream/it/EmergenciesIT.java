package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.RecordEncoder;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What only a real broker can do to an emergency: partitions, transactions and reprocessing. */
class EmergenciesIT extends ShellFixture {
  private static final long MINUTE_MICROS = 60_000_000;
  private static final String RUN = "run --parallelism 2 --checkpoint-interval 1s";

  private final long startMillis = System.currentTimeMillis();
  private Broker broker;

  @BeforeEach
  void start() throws Exception {
    broker = shell.broker();
  }

  @Test
  void aBacklogWithoutKeysGivesWhatOneWithKeysGives() throws Exception {
    try (KafkaProducer<String, byte[]> producer = producer(Map.of())) {
      List<Beats> events = story("unkeyed", 72, 32, 72);
      for (int i = 0; i < events.size(); i++) {
        producer.send(record(i / 3 % Topic.PARTITIONS, null, events.get(i)));
      }
    }
    broker.publish(story("keyed", 72, 32, 72));

    broker.hrvstream(RUN + " --until-end").awaitExit(0);

    assertThat(turns("unkeyed"))
        .containsExactly("low_heart_rate raised", "low_heart_rate recovered")
        .isEqualTo(turns("keyed"));
    List<String> windows = broker.committed("hrv-windows");
    assertThat(
            windows.stream()
                .filter(line -> line.contains("\"unkeyed\""))
                .map(line -> line.replace("unkeyed", "keyed")))
        .hasSizeGreaterThan(60)
        .containsExactlyInAnyOrderElementsOf(
            windows.stream().filter(line -> line.contains("\"keyed\"")).toList());
  }

  @Tag("long")
  @Test
  void reprocessingLeavesOneOpenEpisodeAndATrueHistory() throws Exception {
    try (Database database = Database.started()) {
      broker.publish(story("slow", 72, 32, 72, 32));
      broker.publish(story("less-slow", 72, 38));
      Files.writeString(
          shell.folder().resolve("lower.yaml"), "alerts:\n  low_heart_rate: {below: 35}\n");
      String postgres = "--postgres=" + database.urlFor(shell);
      String rows =
          "SELECT patient_id || ' ' || coalesce(cleared_because, state) FROM hrv_alerts WHERE state = 'raised' OR time > raised_time ORDER BY patient_id, onset";
      broker.hrvstream(RUN + " --until-end", postgres).awaitExit(0);
      assertThat(database.sql(rows))
          .containsExactly("less-slow raised", "slow recovered", "slow raised");

      broker
          .hrvstream(
              RUN
                  + " --until-end --from 2026-01-01T00:00:00Z --state-dir second --step 30s --config lower.yaml",
              postgres)
          .awaitExit(0);

      assertThat(database.sql(rows))
          .containsExactly("less-slow reprocessed", "slow recovered", "slow raised");
      assertThat(alerts().stream().map(Alert::getAlertId).distinct())
          .hasSize(3)
          .hasSize(database.count("hrv_alerts"));
    }
  }

  @Tag("long")
  @Test
  void anOpenTransactionLosesNoSignalAndAnAddedPartitionIsRead() throws Exception {
    Files.writeString(shell.folder().resolve("quick.yaml"), "alerts:\n  signal_lost: {for: 8s}\n");
    Launched job = broker.hrvstream(RUN + " --metrics-port 0 --config quick.yaml");
    job.awaitNote("Metrics are at");
    try (Admin admin = broker.admin();
        KafkaProducer<String, byte[]> plain = producer(Map.of());
        KafkaProducer<String, byte[]> holder = producer(Map.of("transactional.id", "holder"))) {
      holder.initTransactions();
      job.await(
          "a live patient's beats",
          () -> beat(plain) && job.metrics().matches("(?s).*hrv_beats_total\\S* [1-9].*"));

      holder.beginTransaction();
      holder.send(new ProducerRecord<>("hrv-beats", 0, null, new byte[1])).get();
      for (int second = 0; second < 15; second++) {
        beat(plain);
      }
      holder.abortTransaction();
      for (int second = 0; second < 3; second++) {
        beat(plain);
      }
      assertThat(turns("live")).isEmpty();
      job.await("the true loss of signal", () -> turns("live").contains("signal_lost raised"));

      int added = plain.partitionsFor("hrv-beats").size();
      admin.createPartitions(Map.of("hrv-beats", NewPartitions.increaseTo(added + 1))).all().get();
      long sent = System.nanoTime();
      story("new", 72, 32).forEach(event -> plain.send(record(added, "new", event)));
      job.await(
          "the alert from the added partition",
          () -> turns("new").contains("low_heart_rate raised"));
      assertThat(Duration.ofNanos(System.nanoTime() - sent))
          .as("three times the period of discovery")
          .isLessThan(Duration.ofSeconds(30));
    }
  }

  /** Sends the beat that ends now, and lets a second pass. */
  private static boolean beat(KafkaProducer<String, byte[]> producer) throws Exception {
    producer
        .send(
            record(
                0,
                "live",
                new Beats(
                    "live",
                    1000 * System.currentTimeMillis(),
                    new long[] {1_000_000},
                    Beats.NO_SEQUENCE,
                    "",
                    "")))
        .get();
    Thread.sleep(1000);
    return true;
  }

  /** Returns 20 minutes at each of some rates, which end within the last minute. */
  private List<Beats> story(String patient, int... bpm) {
    long start =
        1000 * startMillis / MINUTE_MICROS * MINUTE_MICROS - 20 * MINUTE_MICROS * bpm.length;
    List<Beats> events = new ArrayList<>();
    for (long time = start; time < start + 20 * MINUTE_MICROS * bpm.length - MINUTE_MICROS / 2; ) {
      long mean = 1000 * (60_000 / bpm[(int) ((time - start) / MINUTE_MICROS / 20)]);
      long first = 10L * events.size();
      long[] rr =
          LongStream.range(first, first + 10)
              .map(i -> mean + 1000 * Math.round(20 * Math.sin(1.1 * i)))
              .toArray();
      time += Arrays.stream(rr).sum();
      events.add(new Beats(patient, time, rr, first, "", ""));
    }
    return events;
  }

  private KafkaProducer<String, byte[]> producer(Map<String, Object> own) {
    return new KafkaProducer<>(
        new KafkaConnection(broker.address()).clientSettings(own),
        new StringSerializer(),
        new ByteArraySerializer());
  }

  private static ProducerRecord<String, byte[]> record(int partition, String key, Beats event) {
    return new ProducerRecord<>(
        "hrv-beats", partition, key, new RecordEncoder(Encoding.AVRO).encode(event));
  }

  private List<Alert> alerts() {
    RecordDecoder decoder = new RecordDecoder();
    return broker.committedBytes("hrv-alerts").stream()
        .map(bytes -> (Alert) decoder.decode(bytes, Alert.getClassSchema()))
        .toList();
  }

  private List<String> turns(String patient) {
    return alerts().stream()
        .filter(alert -> alert.getPatientId().equals(patient))
        .map(
            alert ->
                alert.getRule()
                    + " "
                    + Objects.requireNonNullElse(alert.getClearedBecause(), alert.getState()))
        .toList();
  }
}
