package io.hrvstream.services.internal.notify;

import io.hrvstream.analysis.series.internal.Durations;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Raises an alert of its own when beats arrive but no results do, and when alerts cannot be read.
 * It serves one thread.
 */
final class Watchdog implements AutoCloseable {
  static final String NO_RESULTS = "no_results";
  static final String UNREADABLE = "alerts_unreadable";

  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration POLL = Duration.ofMillis(500);

  private final KafkaConnection kafka;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Duration stallAfter;
  private final Consumer<Alert> alerts;
  private final Warnings warnings;
  private final Map<String, Alert> raised = new ConcurrentHashMap<>();
  private Map<TopicPartition, Long> beatEnds = Map.of();

  /** When the first beat was seen that no result has followed. */
  private @Nullable Instant unansweredSince;

  Watchdog(KafkaConnection kafka, Duration stallAfter, Consumer<Alert> alerts, Warnings warnings) {
    this.kafka = kafka;
    this.stallAfter = stallAfter;
    this.alerts = alerts;
    this.warnings = warnings;
    consumer =
        kafka.committedConsumer(
            Map.of(
                "auto.offset.reset",
                "latest",
                "max.poll.records",
                1,
                "max.partition.fetch.bytes",
                1 << 14));
  }

  /** Looks once, given for how long no alert could be read, and whether any was skipped. */
  void look(Duration blindFor, boolean skipsAlerts) {
    String limit = Durations.format(stallAfter);
    judge(
        UNREADABLE,
        skipsAlerts || blindFor.compareTo(stallAfter) > 0,
        Instant.now().minus(blindFor),
        skipsAlerts
            ? "Alerts of an unknown schema are not delivered. Upgrade notify, or give it --schema-registry."
            : "Alerts could not be read from Kafka for %s, so none is delivered. Check Kafka and the log of notify."
                .formatted(limit));
    try {
      follow();
    } catch (org.apache.kafka.common.errors.TimeoutException e) {
      // The job cannot write either, and needs its time again afterwards.
      if (unansweredSince != null && !raised.containsKey(NO_RESULTS)) {
        unansweredSince = Instant.now();
      }
    } catch (TopicAuthorizationException e) {
      warnings.tell(
          "Warning: notify cannot watch the job. Grant the right Read on %s."
              .formatted(String.join(", ", e.unauthorizedTopics())));
    }
    Instant since = Objects.requireNonNullElse(unansweredSince, Instant.now());
    judge(
        NO_RESULTS,
        since.plus(stallAfter).isBefore(Instant.now()),
        since,
        "Beats have arrived, but no result has for %s. No patient may be watched. Check the job."
            .formatted(limit));
  }

  /**
   * A job that keeps failing still moves offsets and writes alerts, so only committed records
   * count.
   */
  private void follow() {
    List<TopicPartition> results = new ArrayList<>(partitionsOf(Topic.WINDOWS));
    results.addAll(partitionsOf(Topic.REJECTED));
    consumer.assign(results);
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitionsOf(Topic.BEATS), PATIENCE);
    if (unansweredSince == null && !beatEnds.isEmpty() && !ends.equals(beatEnds)) {
      unansweredSince = Instant.now();
    }
    beatEnds = ends;
    if (!results.isEmpty() && !consumer.poll(POLL).isEmpty()) {
      unansweredSince = null;
      // One record is proof enough, and a large fleet has very many.
      consumer.seekToEnd(results);
      results.forEach(partition -> consumer.position(partition, PATIENCE));
    }
  }

  private List<TopicPartition> partitionsOf(Topic topic) {
    return consumer.partitionsFor(kafka.nameOf(topic), PATIENCE).stream()
        .map(found -> new TopicPartition(found.topic(), found.partition()))
        .toList();
  }

  private void judge(String rule, boolean holds, Instant since, String message) {
    Alert open = raised.get(rule);
    if (holds && open == null) {
      Alert alert =
          Alert.newBuilder()
              .setAlertId(Digests.hex(kafka.nameOf(Topic.ALERTS) + " " + rule + " " + since, 16))
              .setPatientId("")
              .setRule(rule)
              .setState("raised")
              .setSeverity("critical")
              .setOnset(since)
              .setTime(Instant.now())
              .setMessage(message)
              .setHistorical(false)
              .build();
      raised.put(rule, alert);
      alerts.accept(alert);
    } else if (!holds && open != null) {
      raised.remove(rule);
      alerts.accept(
          Alert.newBuilder(open)
              .setState("cleared")
              .setTime(Instant.now())
              .setMessage(
                  rule.equals(NO_RESULTS)
                      ? "Results come again."
                      : "No more alerts have been unreadable.")
              .setClearedBecause("recovered")
              .build());
    }
  }

  /** Tells, to any thread, whether one of the two rules holds. */
  boolean holds(String rule) {
    return raised.containsKey(rule);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
