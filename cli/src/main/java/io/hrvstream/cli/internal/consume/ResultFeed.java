package io.hrvstream.cli.internal.consume;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicNames;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.SchemaRegistryException;
import io.hrvstream.schemas.WireFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Hands the committed records of the result topics and the actions to a dashboard, each after every
 * entry that was written before it. It writes the dashboard's actions, and joins no group.
 */
public final class ResultFeed {
  private static final List<Topic> TOPICS =
      List.of(Topic.ALERTS, Topic.WINDOWS, Topic.DAILY, Topic.REJECTED);
  private static final Map<Topic, String> NEWER_TOPICS =
      Map.of(
          Topic.ALERT_ACTIONS,
          "Warning: the worklist cannot show what people have done. ",
          Topic.NIGHTLY,
          "Warning: the dashboard cannot read the nights from Kafka. ");
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration BETWEEN_PROBES = Duration.ofSeconds(1);
  private static final Duration BETWEEN_ASKING = Duration.ofSeconds(15);
  private static final long MOST_OLD_RECORDS = 1_000_000;
  private static final long MOST_LAG_RECORDS = 100_000;
  private static final String KAFKA_IS_AWAY =
      "Warning: Kafka did not answer in time. The dashboard keeps trying.";
  private static final String REGISTRY_IS_AWAY =
      "Warning: the schema registry cannot be used. The dashboard waits for it.";

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final EntryFeed entries;
  private final ActionWriter actions;
  private final KafkaConnection kafka;
  private final TopicNames names;
  private final Map<String, RecordDecoder> decoders = new HashMap<>();
  private final @Nullable SchemaRegistry registry;
  private final Dashboard dashboard;
  private final Terminal terminal;

  /** Where each partition ended when it was first seen. */
  private final Map<TopicPartition, Long> firstEnds = new HashMap<>();

  private final Set<String> said = new HashSet<>();
  private final Set<Topic> newerTopicsRead = EnumSet.noneOf(Topic.class);
  private long askAgainNanos = System.nanoTime();

  public ResultFeed(
      KafkaConnection kafka,
      WireFormat format,
      EntryLimits limits,
      Dashboard dashboard,
      Terminal terminal) {
    this.dashboard = dashboard;
    this.terminal = terminal;
    this.kafka = kafka;
    registry = format.registry();
    actions = new ActionWriter(kafka, format);
    names = kafka.topics();
    consumer = kafka.committedConsumer(Map.of());
    entries = new EntryFeed(kafka, registry, limits, dashboard, this::sayOnce);
  }

  /** Follows the topics until told to stop, through outages, and then lets go of Kafka. */
  public void follow(BooleanSupplier stopped) throws InterruptedException {
    try (entries;
        actions) {
      dashboard.writeActionsTo(actions);
      while (!stopped.getAsBoolean()) {
        if (probe()) {
          awaitEntries(stopped);
        }
        long until = System.nanoTime() + BETWEEN_PROBES.toNanos();
        while (System.nanoTime() - until < 0 && !stopped.getAsBoolean()) {
          if (firstEnds.isEmpty()) {
            Thread.sleep(POLL.toMillis());
          } else {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            if (!records.isEmpty()) {
              awaitEntries(stopped);
            }
            for (ConsumerRecord<byte[], byte[]> record : records) {
              hand(record, stopped);
            }
          }
        }
      }
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  /** Waits out an outage, since a result could be that of a patient who was just erased. */
  private void awaitEntries(BooleanSupplier stopped) throws InterruptedException {
    while (!stopped.getAsBoolean()) {
      try {
        entries.catchUp();
        return;
      } catch (TimeoutException | CommandFailure e) {
        sayOnce(KAFKA_IS_AWAY);
      } catch (SchemaRegistryException e) {
        sayOnce(REGISTRY_IS_AWAY);
      }
      Thread.sleep(BETWEEN_PROBES.toMillis());
    }
  }

  /**
   * Takes up new topics and partitions, and finds how far behind the reading is. Returns whether
   * Kafka answered.
   */
  private boolean probe() throws InterruptedException {
    try {
      TOPICS.forEach(this::takeUp);
      takeUpNewerTopics();
      long lag = 0;
      boolean starting = false;
      for (var end : consumer.endOffsets(firstEnds.keySet(), PATIENCE).entrySet()) {
        long position = consumer.position(end.getKey(), PATIENCE);
        lag += end.getValue() - position;
        starting |= position < Math.min(end.getValue(), firstEnds.getOrDefault(end.getKey(), 0L));
      }
      dashboard.kafkaAnswered(starting || lag > MOST_LAG_RECORDS);
      return true;
    } catch (TimeoutException | CommandFailure e) {
      sayOnce(KAFKA_IS_AWAY);
      return false;
    }
  }

  /**
   * Release 0.1.0 lacked these, so the dashboard runs without the right to them, and asks again.
   */
  private void takeUpNewerTopics() throws InterruptedException {
    if (newerTopicsRead.size() < NEWER_TOPICS.size() && System.nanoTime() - askAgainNanos >= 0) {
      askAgainNanos = System.nanoTime() + BETWEEN_ASKING.toNanos();
      try (KafkaTopics topics = new KafkaTopics(kafka)) {
        for (Map.Entry<Topic, String> newer : NEWER_TOPICS.entrySet()) {
          topics
              .prepareOptional(newer.getKey())
              .ifPresentOrElse(
                  why -> sayOnce(newer.getValue() + why),
                  () -> newerTopicsRead.add(newer.getKey()));
        }
        dashboard.actionsDenied(!newerTopicsRead.contains(Topic.ALERT_ACTIONS));
      }
    }
    newerTopicsRead.forEach(this::takeUp);
  }

  private void takeUp(Topic topic) {
    List<TopicPartition> added =
        consumer.partitionsFor(names.of(topic), PATIENCE).stream()
            .map(found -> new TopicPartition(found.topic(), found.partition()))
            .filter(partition -> !firstEnds.containsKey(partition))
            .toList();
    if (added.isEmpty()) {
      return;
    }
    Map<TopicPartition, Long> ends = consumer.endOffsets(added, PATIENCE);
    // An alert stays open for as long as it is not cleared, so no alert or action is too old to
    // read.
    Map<TopicPartition, Long> starts =
        topic == Topic.ALERTS || topic == Topic.ALERT_ACTIONS
            ? consumer.beginningOffsets(added, PATIENCE)
            : recent(topic, ends);
    firstEnds.putAll(ends);
    consumer.assign(Set.copyOf(firstEnds.keySet()));
    starts.forEach(consumer::seek);
  }

  private Map<TopicPartition, Long> recent(Topic topic, Map<TopicPartition, Long> ends) {
    Duration reach =
        switch (topic) {
          case REJECTED -> Duration.ofHours(1);
          case NIGHTLY -> Duration.ofDays(31);
          default -> Duration.ofDays(1);
        };
    long since = Instant.now().minus(reach).toEpochMilli();
    Map<TopicPartition, Long> times = new HashMap<>();
    ends.keySet().forEach(partition -> times.put(partition, since));
    Map<TopicPartition, OffsetAndTimestamp> found = consumer.offsetsForTimes(times, PATIENCE);
    Map<TopicPartition, Long> starts = new HashMap<>();
    ends.forEach(
        (partition, end) -> {
          OffsetAndTimestamp first = found.get(partition);
          long start = first == null ? end : Math.min(end, first.offset());
          starts.put(partition, Math.max(start, end - MOST_OLD_RECORDS / ends.size()));
        });
    if (topic == Topic.WINDOWS && starts.values().stream().anyMatch(start -> start > 0)) {
      dashboard.olderWindowsSkipped();
    }
    return starts;
  }

  /** Waits out an outage of the registry, since a skipped clearing would leave an alert open. */
  private void hand(ConsumerRecord<byte[], byte[]> record, BooleanSupplier stopped)
      throws InterruptedException {
    byte[] payload = record.value() == null ? new byte[0] : record.value();
    Instant arrival =
        Instant.ofEpochMilli(Math.min(record.timestamp(), System.currentTimeMillis()));
    RecordDecoder decoder =
        decoders.computeIfAbsent(record.topic(), topic -> new RecordDecoder(registry, topic));
    while (!stopped.getAsBoolean()) {
      try {
        dashboard.accept(decoder.decode(payload, names.find(record.topic()).schema()), arrival);
        return;
      } catch (IllegalArgumentException e) {
        if (names.find(record.topic()) == Topic.ALERTS) {
          dashboard.alertUnreadable();
        }
        sayOnce(
            "Warning: the dashboard skips records of %s that it cannot read. 'hrvstream tail %s' says why. If they are Confluent-framed, give --schema-registry."
                .formatted(record.topic(), record.topic()));
        return;
      } catch (SchemaRegistryException e) {
        sayOnce(REGISTRY_IS_AWAY);
        Thread.sleep(BETWEEN_PROBES.toMillis());
      }
    }
  }

  private void sayOnce(String warning) {
    if (said.add(warning)) {
      terminal.note(warning);
    }
  }
}
