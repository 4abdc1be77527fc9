package io.hrvstream.benchmarks.job;

import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.Topics;
import io.hrvstream.schemas.WindowResult;
import io.hrvstream.schemas.internal.Enrolment;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Sends events as Avro, and counts them. */
final class Publisher implements AutoCloseable {
  private final KafkaProducer<String, byte[]> producer;
  private final RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);
  private long events;
  private volatile @Nullable Exception failure;

  Publisher(String broker) {
    Map<String, Object> settings =
        Map.of("bootstrap.servers", broker, "linger.ms", 50, "batch.size", 262_144);
    producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
  }

  void send(Beats beats) {
    send(beats, arrival -> {});
  }

  /** Also tells, on another thread, when the broker stamped the event. */
  void send(Beats beats, LongConsumer arrivalMillis) {
    events++;
    send(Topics.BEATS, beats.patientId(), encoder.encode(beats), arrivalMillis);
  }

  void send(Enrolment entry) {
    send(Topics.PATIENTS, entry.patientId(), encoder.encode(entry.toRecord()), arrival -> {});
  }

  void send(WindowResult window) {
    send(Topics.WINDOWS, window.getPatientId(), encoder.encode(window), arrival -> {});
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of a failure.
  private void send(String topic, String key, byte[] value, LongConsumer arrivalMillis) {
    producer.send(
        new ProducerRecord<>(topic, key, value),
        (written, error) -> {
          if (error == null) {
            arrivalMillis.accept(written.timestamp());
          } else {
            failure = error;
          }
        });
  }

  long events() {
    return events;
  }

  @Override
  public void close() {
    producer.close();
    if (failure != null) {
      throw new IllegalStateException("Some events were not sent.", failure);
    }
  }
}
