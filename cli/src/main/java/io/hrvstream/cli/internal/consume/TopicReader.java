package io.hrvstream.cli.internal.consume;

import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.PatientEntry;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads and decodes the committed records of a topic from its beginning. It joins no group. */
public final class TopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration LONGEST_STALL = Duration.ofSeconds(60);

  private final KafkaConnection kafka;
  private final Topic topic;
  private final Terminal terminal;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final RecordDecoder decoder;
  private final EntryDecoder entryDecoder;

  public TopicReader(KafkaConnection kafka, Topic topic, Terminal terminal)
      throws InterruptedException {
    this(kafka, null, topic, terminal);
  }

  public TopicReader(
      KafkaConnection kafka, @Nullable SchemaRegistry registry, Topic topic, Terminal terminal)
      throws InterruptedException {
    decoder = new RecordDecoder(registry, kafka.nameOf(topic));
    entryDecoder = new EntryDecoder(registry, kafka.nameOf(topic));
    this.kafka = kafka;
    this.topic = topic;
    this.terminal = terminal;
    List<TopicPartition> partitions;
    try (KafkaTopics topics = new KafkaTopics(kafka)) {
      partitions = topics.partitions(topic);
    }
    consumer = kafka.committedConsumer(Map.of());
    consumer.assign(partitions);
  }

  /** Returns how far each partition is committed now. */
  public Map<TopicPartition, Long> committedEnds() {
    return consumer.endOffsets(consumer.assignment());
  }

  /** Passes on what has arrived, waiting a moment if nothing has. */
  public void poll(Consumer<SpecificRecord> sink) {
    consumer.poll(POLL).forEach(record -> decode(record, sink));
  }

  /** Reads at least as far as the given offsets. Returns false if it was stopped before that. */
  public boolean readUpTo(
      Map<TopicPartition, Long> ends, Consumer<SpecificRecord> sink, StopSignal stop) {
    long left = recordsBefore(ends);
    long movedAtNanos = System.nanoTime();
    while (left > 0 && !stop.isRequested()) {
      terminal.progress("Reading %s: %,d records to go", kafka.nameOf(topic), left);
      poll(sink);
      long before = left;
      left = recordsBefore(ends);
      if (left < before) {
        movedAtNanos = System.nanoTime();
      } else if (System.nanoTime() - movedAtNanos > LONGEST_STALL.toNanos()) {
        throw CommandFailure.failed(
            "Kafka at %s has stopped answering, so the output is incomplete. Check the broker."
                .formatted(kafka.bootstrapServers()));
      }
    }
    return left == 0;
  }

  private long recordsBefore(Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
        .sum();
  }

  private void decode(ConsumerRecord<byte[], byte[]> record, Consumer<SpecificRecord> sink) {
    SpecificRecord decoded;
    try {
      decoded =
          topic == Topic.PATIENTS
              ? entryOf(record)
              : decoder.decode(
                  record.value() == null ? new byte[0] : record.value(), topic.schema());
    } catch (IllegalArgumentException e) {
      terminal.note(
          "Skipped partition %d, offset %d. %s"
              .formatted(record.partition(), record.offset(), e.getMessage()));
      return;
    }
    sink.accept(decoded);
  }

  /** A tombstone has no value to print, so it gets a status that no entry can have. */
  private PatientEntry entryOf(ConsumerRecord<byte[], byte[]> record) {
    Enrolment entry = entryDecoder.decode(record.key(), record.value());
    String patientId = EntryDecoder.patientOf(record.key());
    return entry == null
        ? PatientEntry.newBuilder().setPatientId(patientId).setStatus("tombstone").build()
        : entry.toRecord();
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
