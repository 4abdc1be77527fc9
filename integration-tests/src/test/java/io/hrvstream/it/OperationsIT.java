package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.WindowResult;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One story, as each start of the job costs seconds. */
@Tag("long")
class OperationsIT extends ShellFixture {
  private static final String BEATS = "hrv-beats";
  private static final String RUN =
      "run --checkpoint-interval 500ms --parallelism 1 --web-port 0 --metrics-port 0";

  @Test
  void aCommittedTransactionIsNoLossAndAForgottenOneIsToldButStopsNothing() throws Exception {
    Broker first = shell.broker();
    Path file = TestRecordings.made(shell.folder().resolve("p.txt"), 8);
    first.publish(Uploads.inParts(List.of(file), 1).get(0));
    // With no checkpoint before it, the savepoint holds the transaction of every window.
    String run = "run --until-end --web-port 0 --parallelism 1 --checkpoint-interval 5m";
    first.hrvstream(run).awaitExit(0);
    shell.start("cp", "-R", "hrvstream-state", "copy").awaitExit(0);

    assertThat(first.hrvstream(run).awaitExit(0).err()).contains("Resuming").doesNotContain("LOST");

    first.process().stop();
    Broker forgetful =
        shell.broker(
            "--port 0 --broker-property transactional.id.expiration.ms=5000 --broker-property"
                + " transaction.remove.expired.transaction.cleanup.interval.ms=200");
    try (Admin admin = forgetful.admin()) {
      forgetful.process().await("expiry", () -> admin.listTransactions().all().get().isEmpty());
    }
    Launched late = forgetful.hrvstream(run + " --state-dir copy").awaitExit(0);

    assertThat(late.err()).contains("RESULTS LOST");
    Windows.assertSame(
        forgetful.committed("hrv-windows"),
        shell.hrvstream("analyze --format jsonl", file).awaitExit(0).out());
  }

  @Test
  void reprocessesRefusesAndTellsOfDeletedBeats() throws Exception {
    Broker broker = shell.broker();
    try (Admin admin = broker.admin();
        var producer = producer(Map.of("bootstrap.servers", broker.address()))) {
      Instant from = Instant.ofEpochMilli(send(producer, 0, "earlier") + 1);
      Thread.sleep(10);
      send(producer, 0, "later");
      sendInTransaction(broker, 2);
      Launched first = broker.hrvstream(RUN + " --from " + from);
      first.awaitMetric("hrv_beats_total\\{.*} 4");
      assertRefused(broker, "", "Another hrvstream is using");
      first.awaitMetric("flink_jobmanager_job_numberOfCompletedCheckpoints\\S* [1-9]\\d*");
      assertThat(first.metrics())
          .contains(
              "hrv_broker_reachable 1",
              "_pendingRecords{",
              "\nflink_taskmanager_job_task_operator_failedCommittables{")
          .containsPattern("hrv_lost_records_total\\{.*partition=\"1\".*} 0")
          .doesNotContain("later");
      overtakeWhileRunning(first, producer, admin);
      first.awaitMetric("hrv_lost_records_total\\{.*partition=\"3\".*} 2");
      first.awaitNote("deleted 2 records of hrv-beats partition 3");
      first.kill();

      assertRefused(broker, " --window 10m", "windows of up to 5m");
      assertRefused(broker, " --from " + from.minusSeconds(1), "--from needs fresh state");

      // Partition 0 keeps a record after the deleted one. Partition 1 was empty at the checkpoint.
      send(producer, 0, "deleted");
      send(producer, 0, "kept");
      send(producer, 1, "deleted");
      send(producer, 1, "deleted");
      admin
          .deleteRecords(
              Map.of(
                  new TopicPartition(BEATS, 0), RecordsToDelete.beforeOffset(3),
                  new TopicPartition(BEATS, 1), RecordsToDelete.beforeOffset(2)))
          .all()
          .get();
      assertThat(broker.hrvstream(RUN + " --until-end --from " + from).awaitExit(0).err())
          .contains("Resuming from")
          .contains("deleted 1 records of hrv-beats partition 0")
          .contains("deleted 2 records of hrv-beats partition 1")
          .doesNotContain("partition 2", "RESULTS LOST");
      assertThat(Windows.parse(broker.committed("hrv-windows")))
          .extracting(WindowResult::getPatientId)
          .containsOnly("later", "kept", "transactional");

      admin.deleteTopics(List.of(BEATS)).all().get();
      assertRefused(broker, "", "read from another hrv-beats");
    }
  }

  private void overtakeWhileRunning(
      Launched run, KafkaProducer<String, String> producer, Admin admin) throws Exception {
    shell.signal(run, "STOP");
    Thread.sleep(1500); // The broker holds a fetch for 500 ms, and would answer it with the beats.
    send(producer, 3, "deleted");
    send(producer, 3, "deleted");
    admin
        .deleteRecords(Map.of(new TopicPartition(BEATS, 3), RecordsToDelete.beforeOffset(2)))
        .all()
        .get();
    shell.signal(run, "CONT");
  }

  private static void assertRefused(Broker broker, String flags, String reason) throws Exception {
    assertThat(broker.hrvstream(RUN + flags).awaitExit(2).err()).contains(reason);
  }

  /** Its marker takes up an offset that gives no record, and is no loss. */
  private static void sendInTransaction(Broker broker, int partition) throws Exception {
    try (var producer =
        producer(Map.of("bootstrap.servers", broker.address(), "transactional.id", "gateway"))) {
      producer.initTransactions();
      producer.beginTransaction();
      send(producer, partition, "transactional");
      producer.commitTransaction();
    }
  }

  private static KafkaProducer<String, String> producer(Map<String, Object> settings) {
    return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
  }

  /** Returns the event's arrival time. */
  private static long send(KafkaProducer<String, String> producer, int partition, String patient)
      throws Exception {
    String event =
        "{\"patient_id\":\"%s\",\"time\":\"2020-03-01T08:00:10Z\",\"rr_ms\":[800,810]}"
            .formatted(patient);
    return producer.send(new ProducerRecord<>(BEATS, partition, patient, event)).get().timestamp();
  }
}
