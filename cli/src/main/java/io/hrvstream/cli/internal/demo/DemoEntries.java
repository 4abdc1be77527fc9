package io.hrvstream.cli.internal.demo;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Entries for some wearers of a live demo, so that its dashboard has labels, zones and a pause. */
public final class DemoEntries {
  /** Every simulated fleet has this wearer. */
  private static final Enrolment FIRST =
      entry("sim-000001", PatientStatus.ACTIVE, "Europe/Paris", "north", "heart failure");

  private static final List<Enrolment> OF_THE_STORY =
      List.of(
          FIRST,
          entry("sim-000002", PatientStatus.PAUSED, "Europe/Paris", "south", "heart failure"),
          entry("sim-exercise", PatientStatus.ACTIVE, "America/Chicago", "south", "rehabilitation"),
          entry("sim-fibrillation", PatientStatus.ACTIVE, "America/Chicago", "north", "arrhythmia"),
          entry("sim-loose-strap", PatientStatus.ACTIVE, "Asia/Kolkata", "south", "rehabilitation"),
          entry("sim-new-watch", PatientStatus.ACTIVE, "Asia/Tokyo", "north", "arrhythmia"));

  private DemoEntries() {}

  /** Returns entries for wearers that the fleet has, as any other would raise signal_lost. */
  public static List<Enrolment> of(boolean story) {
    return story ? OF_THE_STORY : List.of(FIRST);
  }

  private static Enrolment entry(
      String id, PatientStatus status, String zone, String team, String programme) {
    Map<String, String> labels = Map.of("team", team, "programme", programme);
    return new Enrolment(id, status, null, ZoneId.of(zone), labels, Map.of(), List.of());
  }

  static void publish(KafkaConnection kafka, List<Enrolment> entries) throws InterruptedException {
    try (KafkaTopics topics = new KafkaTopics(kafka)) {
      topics.createMissing(List.of(Topic.PATIENTS));
    }
    RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);
    String topic = kafka.nameOf(Topic.PATIENTS);
    try (var producer =
        new KafkaProducer<>(
            kafka.clientSettings(Map.of()), new StringSerializer(), new ByteArraySerializer())) {
      for (Enrolment entry : entries) {
        byte[] value = encoder.encode(entry.toRecord());
        producer.send(new ProducerRecord<>(topic, entry.patientId(), value)).get();
      }
    } catch (ExecutionException e) {
      throw CommandFailure.failed(
          "Kafka did not take the demo's entries (%s).".formatted(CommandFailure.reason(e)), e);
    }
  }
}
