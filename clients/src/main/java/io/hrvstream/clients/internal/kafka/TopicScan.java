package io.hrvstream.clients.internal.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads a topic's committed records from its beginning, and joins no group. Trouble with the broker
 * or a missing right throws Kafka's own exception.
 */
public final class TopicScan implements AutoCloseable {
  public static final Duration USUAL_PATIENCE = Duration.ofSeconds(60);
  private static final Duration POLL = Duration.ofMillis(200);

  private final String name;
  private final Duration patience;
  private final KafkaConsumer<byte[], byte[]> consumer;

  /** Says no word to the broker yet. */
  public TopicScan(KafkaConnection kafka, Topic topic) {
    this(kafka, topic, USUAL_PATIENCE);
  }

  /** Takes how long it waits for the broker. */
  public TopicScan(KafkaConnection kafka, Topic topic, Duration patience) {
    this.patience = patience;
    name = kafka.nameOf(topic);
    consumer = kafka.committedConsumer(Map.of());
  }

  /**
   * Reads on, at least to where the topic ends now, in every partition that it has now. If the
   * taker of a record throws, the next call begins with that record.
   */
  public void catchUp(Consumer<ConsumerRecord<byte[], byte[]>> records) {
    readUpTo(committedEnds(), records, left -> true);
  }

  /** Takes up every partition that the topic has now, and returns how far each is committed. */
  public Map<TopicPartition, Long> committedEnds() {
    List<TopicPartition> partitions =
        consumer.partitionsFor(name, patience).stream()
            .map(each -> new TopicPartition(name, each.partition()))
            .toList();
    consumer.assign(partitions);
    return consumer.endOffsets(partitions, patience);
  }

  /**
   * Reads at least as far as the given offsets, and returns false if it was stopped before that.
   *
   * @param goOn is told how many records are left, before each batch
   */
  public boolean readUpTo(
      Map<TopicPartition, Long> ends,
      Consumer<ConsumerRecord<byte[], byte[]>> records,
      LongPredicate goOn) {
    long movedNanos = System.nanoTime();
    long left = recordsBefore(ends);
    while (left > 0 && goOn.test(left)) {
      poll(records);
      long before = left;
      left = recordsBefore(ends);
      if (left < before) {
        movedNanos = System.nanoTime();
      } else if (System.nanoTime() - movedNanos > patience.toNanos()) {
        throw new TimeoutException("Kafka has stopped giving the records of " + name + ".");
      }
    }
    return left == 0;
  }

  /** Hands over what has arrived in the partitions taken up, waiting a moment if nothing has. */
  public void poll(Consumer<ConsumerRecord<byte[], byte[]>> records) {
    Deque<ConsumerRecord<byte[], byte[]>> left = new ArrayDeque<>();
    consumer.poll(POLL).forEach(left::add);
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
        .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey(), patience)))
        .sum();
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
