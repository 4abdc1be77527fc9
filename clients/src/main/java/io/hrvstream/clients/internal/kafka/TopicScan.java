package io.hrvstream.clients.internal.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads a topic's committed records from its beginning, and joins no group. Trouble with the broker
 * or a missing right throws Kafka's own exception.
 */
public final class TopicScan implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration POLL = Duration.ofMillis(200);

  private final String name;
  private final KafkaConsumer<byte[], byte[]> consumer;

  /** Says no word to the broker yet. */
  public TopicScan(KafkaConnection kafka, Topic topic) {
    name = kafka.nameOf(topic);
    consumer = kafka.committedConsumer(Map.of());
  }

  /**
   * Reads on, at least to where the topic ends now, in every partition that it has now. If the
   * taker of a record throws, the next call begins with that record.
   */
  public void catchUp(Consumer<ConsumerRecord<byte[], byte[]>> records) {
    List<TopicPartition> partitions =
        consumer.partitionsFor(name, PATIENCE).stream()
            .map(each -> new TopicPartition(name, each.partition()))
            .toList();
    consumer.assign(partitions);
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
    long movedNanos = System.nanoTime();
    for (long left = recordsBefore(ends); left > 0; ) {
      handOver(consumer.poll(POLL), records);
      long before = left;
      left = recordsBefore(ends);
      if (left < before) {
        movedNanos = System.nanoTime();
      } else if (System.nanoTime() - movedNanos > PATIENCE.toNanos()) {
        throw new TimeoutException("Kafka has stopped giving the records of " + name + ".");
      }
    }
  }

  private void handOver(
      ConsumerRecords<byte[], byte[]> polled, Consumer<ConsumerRecord<byte[], byte[]>> records) {
    Deque<ConsumerRecord<byte[], byte[]>> left = new ArrayDeque<>();
    polled.forEach(left::add);
    try {
      while (!left.isEmpty()) {
        records.accept(left.element());
        left.remove();
      }
    } finally {
      left.descendingIterator()
          .forEachRemaining(
              record ->
                  consumer.seek(new TopicPartition(name, record.partition()), record.offset()));
    }
  }

  private long recordsBefore(Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey(), PATIENCE)))
        .sum();
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
