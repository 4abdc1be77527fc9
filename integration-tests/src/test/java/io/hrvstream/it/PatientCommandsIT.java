package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class PatientCommandsIT extends ShellFixture {
  private Broker broker;

  /** One broker serves all, as starting it takes longer than any command. */
  @Test
  void commandsKeepTheEntries() throws Exception {
    broker = shell.broker();
    assertThat(broker.written("hrv-patients")).isZero();

    entriesAreChangedInPartAndWrittenOnlyIfChanged();
    aRosterIsImportedWholeOrNotAtAll();
    recordsOfOtherClientsAreFollowedAndMarked();
  }

  private void entriesAreChangedInPartAndWrittenOnlyIfChanged() throws Exception {
    patient(
        "set p-17 --time-zone America/Chicago --label team=north --alert low_heart_rate.below=35");
    patient("pause p-17 --until 2099-01-01T00:00:00Z --encoding json");
    assertThat(patient("set p-17 --label team=north").err())
        .contains("Nothing to change", "resume");

    assertThat(patient("show p-17").out())
        .containsExactly(
            "{\"patient_id\":\"p-17\",\"status\":\"paused\",\"paused_until\":\"2099-01-01T00:00:00Z\","
                + "\"time_zone\":\"America/Chicago\",\"labels\":{\"team\":\"north\"},"
                + "\"alerts\":{\"low_heart_rate\":{\"below\":35}},\"devices\":[]}");
    assertThat(broker.written("hrv-patients")).isEqualTo(2);
  }

  private void aRosterIsImportedWholeOrNotAtAll() throws Exception {
    String roster = "Patient ID;label.team;low_heart_rate.below\r\na;x;35,5\r\nb;y;\r\n";
    Files.writeString(shell.folder().resolve("good.csv"), roster);
    Files.writeString(shell.folder().resolve("bad.csv"), roster + "c;z;slow\r\n");

    assertThat(patient("erase b --yes --topic-prefix new-").err()).contains("Created new-patients");
    assertThat(broker.hrvstream("patient import bad.csv --topic-prefix new-").awaitExit(2).err())
        .contains("line 4, column C");
    assertThat(broker.written("new-patients")).isOne();
    assertThat(patient("import good.csv --topic-prefix new-").err())
        .contains("1 new, 0 changed, 0 unchanged, 1 skipped");
    assertThat(patient("list --format csv --topic-prefix new-").out())
        .endsWith("a,active,,,team=x,low_heart_rate.below=35.5,,", "b,erased,,,,,,");
  }

  private void recordsOfOtherClientsAreFollowedAndMarked() throws Exception {
    try (Admin admin = broker.admin();
        var producer =
            new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", broker.address()),
                new StringSerializer(),
                new StringSerializer())) {
      admin.createTopics(List.of(new NewTopic("own-patients", 4, (short) 1))).all().get();
      // Java's own partitioner would put the key "a" in partition 0.
      producer.send(new ProducerRecord<>("own-patients", 3, "a", "{\"patient_id\":\"a\"}")).get();
      producer.send(new ProducerRecord<>("own-patients", 1, "bad", "{")).get();
      producer.send(new ProducerRecord<>("own-patients", 1, "gone", null)).get();
    }

    assertThat(patient("discharge a --topic-prefix own-").err()).contains("cleanup.policy=compact");
    assertThat(patient("list --topic-prefix own-").out())
        .satisfiesExactly(
            heading -> assertThat(heading).endsWith("problem"),
            row -> assertThat(row).matches("a +discharged[ -]+"),
            row -> assertThat(row).matches("bad [ -]+The record is not a PatientEntry.*"));
    Launched tail =
        broker.hrvstream("tail own-patients --topic-prefix own- --until-end --format csv");
    assertThat(tail.awaitExit(0).out()).contains("a,discharged,,,,,", "gone,tombstone,,,,,");
    assertThat(tail.err()).contains("Skipped partition 1, offset 0");
    try (Admin admin = broker.admin()) {
      TopicPartition third = new TopicPartition("own-patients", 3);
      assertThat(
              admin
                  .listOffsets(Map.of(third, OffsetSpec.latest()))
                  .partitionResult(third)
                  .get()
                  .offset())
          .isEqualTo(2);
    }
  }

  private Launched patient(String line) throws Exception {
    return broker.hrvstream("patient " + line).awaitExit(0);
  }
}
