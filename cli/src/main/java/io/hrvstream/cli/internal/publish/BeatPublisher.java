package io.hrvstream.cli.internal.publish;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.WireFormat;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Writes beat events to Kafka, keyed by patient. An event that does not arrive is an error. */
public final class BeatPublisher implements AutoCloseable {
  private final KafkaConnection kafka;
  private final KafkaProducer<String, byte[]> producer;
  private final String topic;
  private final RecordEncoder encoder;
  private final AtomicReference<Exception> firstFailure = new AtomicReference<>();
  private long events;
  private long beats;

  public BeatPublisher(KafkaConnection kafka, WireFormat format) {
    this.kafka = kafka;
    topic = kafka.nameOf(Topic.BEATS);
    encoder = new RecordEncoder(format, topic);
    producer =
        new KafkaProducer<>(
            kafka.clientSettings(Map.of("linger.ms", 20, "batch.size", 1 << 17)),
            new StringSerializer(),
            new ByteArraySerializer());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  void publish(Beats event) {
    throwIfFailed();
    producer.send(
        new ProducerRecord<>(topic, event.patientId(), encoder.encode(event)),
        (written, failure) -> firstFailure.compareAndSet(null, failure));
    events++;
    beats += event.rrMicros().length;
  }

  /** Waits until the broker has every event. */
  void flush() {
    producer.flush();
    throwIfFailed();
  }

  public long events() {
    return events;
  }

  public long beats() {
    return beats;
  }

  private void throwIfFailed() {
    Exception failure = firstFailure.get();
    if (failure != null) {
      throw CommandFailure.failed(
          "Kafka at %s did not take every event (%s). Check the broker and publish again."
              .formatted(kafka.bootstrapServers(), CommandFailure.reason(failure)),
          failure);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
