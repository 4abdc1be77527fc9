package io.hrvstream.jobs.internal.graph;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the brokers where partitions end, on a thread of its own so that reading never waits. */
final class EndProbe implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EndProbe.class);
  private static final long PAUSE_MILLIS = 250;

  /** A reader that is this many records behind has its clocks moved by the records themselves. */
  private static final long FAR_BEHIND = 10_000;

  private static final long PAUSE_WHILE_BEHIND_MILLIS = 1000;

  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration PEEK = Duration.ofMillis(100);

  /** A record may be stamped this long before it is replicated and counts towards the end. */
  private static final long APPEND_MILLIS = 1000;

  /**
   * What was found for a partition.
   *
   * @param end where it ends
   * @param skipTo an offset before which the reader will get no further record
   * @param beginning the offset before which its records have been deleted
   */
  record Finding(PartitionClock.End end, long skipTo, long beginning) {}

  private final KafkaConsumer<byte[], byte[]> consumer;

  /** Sees the records that wait behind an open transaction. */
  private final KafkaConsumer<byte[], byte[]> uncommitted;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread daemon = new Thread(task, "hrv-end-probe");
            daemon.setDaemon(true);
            return daemon;
          });
  private Map<TopicPartition, Long> previous = Map.of();
  private volatile boolean behind;

  EndProbe(Properties sourceProperties) {
    Properties properties = new Properties();
    properties.putAll(sourceProperties);
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.remove(ConsumerConfig.CLIENT_ID_CONFIG);
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, "65536");
    properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "10");
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
    uncommitted =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /**
   * Probes after a short pause. Nothing is found while the brokers do not answer, so arrival time
   * stands still until it is known what arrived meanwhile.
   *
   * @param positions the next offset that the reader expects, or a negative one for the first
   */
  CompletableFuture<Map<TopicPartition, Finding>> next(Map<TopicPartition, Long> positions) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return probe(positions);
          } catch (KafkaException e) {
            LOG.warn(
                "Cannot see where the beats topic ends, so silence is not detected: {}", e + "");
            return Map.of();
          }
        },
        CompletableFuture.delayedExecutor(
            behind ? PAUSE_WHILE_BEHIND_MILLIS : PAUSE_MILLIS, TimeUnit.MILLISECONDS, thread));
  }

  private Map<TopicPartition, Finding> probe(Map<TopicPartition, Long> positions) {
    long timeMillis = System.currentTimeMillis() - APPEND_MILLIS;
    uncommitted.assign(positions.keySet());
    Map<TopicPartition, Long> written = uncommitted.endOffsets(positions.keySet(), TIMEOUT);
    consumer.assign(positions.keySet());
    Map<TopicPartition, Long> ends = consumer.endOffsets(positions.keySet(), TIMEOUT);
    Map<TopicPartition, Long> stalled = new HashMap<>();
    positions.forEach(
        (partition, position) -> {
          long end = ends.getOrDefault(partition, 0L);
          if (end > 0 && position < end && position.equals(previous.get(partition))) {
            stalled.put(partition, position);
          }
        });
    previous = positions;
    behind =
        positions.entrySet().stream()
            .anyMatch(
                each ->
                    each.getValue() >= 0
                        && ends.getOrDefault(each.getKey(), 0L) - each.getValue() > FAR_BEHIND);
    Map<TopicPartition, Long> skips = firstReadable(stalled);
    Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(positions.keySet(), TIMEOUT);
    Map<TopicPartition, Finding> findings = new HashMap<>();
    ends.forEach(
        (partition, end) ->
            findings.put(
                partition,
                new Finding(
                    new PartitionClock.End(end, written.getOrDefault(partition, end), timeMillis),
                    skips.getOrDefault(partition, 0L),
                    beginnings.getOrDefault(partition, 0L))));
    return findings;
  }

  /** Transaction markers, aborted and deleted records take up offsets that no reader ever sees. */
  private Map<TopicPartition, Long> firstReadable(Map<TopicPartition, Long> positions) {
    Map<TopicPartition, Long> first = new HashMap<>();
    if (positions.isEmpty()) {
      return first;
    }
    consumer.assign(positions.keySet());
    positions.forEach(
        (partition, position) -> {
          if (position < 0) {
            consumer.seekToBeginning(List.of(partition));
          } else {
            consumer.seek(partition, position);
          }
        });
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(PEEK)) {
      first.putIfAbsent(new TopicPartition(record.topic(), record.partition()), record.offset());
    }
    for (TopicPartition partition : positions.keySet()) {
      first.putIfAbsent(partition, consumer.position(partition, TIMEOUT));
    }
    return first;
  }

  @Override
  public void close() {
    consumer.wakeup();
    uncommitted.wakeup();
    thread.execute(uncommitted::close);
    thread.execute(consumer::close);
    thread.shutdown();
  }
}
