package io.hrvstream.it;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Made-up alert records. */
final class Alerts {
  private Alerts() {}

  /** Returns the raising of a patient's one episode, whose id is the patient's. */
  static Alert raised(String patientId, String severity) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    return Alert.newBuilder()
        .setAlertId(patientId)
        .setPatientId(patientId)
        .setRule(severity.equals("critical") ? "very_low_heart_rate" : "high_heart_rate")
        .setState("raised")
        .setSeverity(severity)
        .setOnset(now.minusSeconds(20))
        .setTime(now)
        .setMessage("The heart rate has been outside its limits for 20 s.")
        .setHistorical(false)
        .build();
  }

  static Alert cleared(String patientId, String severity) {
    return Alert.newBuilder(raised(patientId, severity))
        .setState("cleared")
        .setClearedBecause("recovered")
        .build();
  }

  /** Writes alerts or actions to a topic, and waits until the broker has them. */
  static void publish(Broker broker, String topic, SpecificRecord... records) throws Exception {
    RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);
    Map<String, Object> settings = Map.of("bootstrap.servers", broker.address());
    try (var producer =
        new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
      for (SpecificRecord record : records) {
        producer
            .send(new ProducerRecord<>(topic, (String) record.get(0), encoder.encode(record)))
            .get();
      }
    }
  }
}
