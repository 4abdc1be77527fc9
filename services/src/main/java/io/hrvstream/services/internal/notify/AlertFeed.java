package io.hrvstream.services.internal.notify;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.EntryChange;
import io.hrvstream.clients.internal.kafka.EntryFollower;
import io.hrvstream.clients.internal.kafka.EntryHistory;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicScan;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.AlertAction;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.SchemaRegistryException;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.UnknownSchemaException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the entries, the alerts and the actions, and hands them to the dispatcher. It serves one
 * thread.
 */
final class AlertFeed implements AutoCloseable {
  private static final Duration ROUND = Duration.ofSeconds(1);

  /** An alert waits no longer than this for the entries or the actions. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** A skipped alert is a reason for alarm for this long. */
  private static final Duration SKIP_MATTERS = Duration.ofHours(1);

  private final KafkaConnection kafka;
  private final TopicScan alerts;
  private final TopicScan actions;
  private final RecordDecoder alertDecoder;
  private final RecordDecoder actionDecoder;
  private final EntryFollower entries;
  private final EntryHistory history = new EntryHistory();
  private final Dispatcher dispatcher;
  private final Consumer<Set<String>> erased;
  private final Warnings warnings;
  private final Map<Integer, Long> nextOffsets = new ConcurrentHashMap<>();
  private final AtomicLong unreadable = new AtomicLong();

  /** The first alert of each partition that a newer release or a schema registry could read. */
  private final Map<Integer, Long> firstSkipped = new ConcurrentHashMap<>();

  private volatile Instant lastSkip = Instant.MIN;
  private long leastLeft = Long.MAX_VALUE;
  private int erasuresSeen;
  private boolean entriesAreFresh;
  private volatile boolean caughtUp;
  private volatile long readNanos = System.nanoTime();

  /** Takes what else must hear of newly erased patients. */
  AlertFeed(
      KafkaConnection kafka,
      @Nullable SchemaRegistry registry,
      EntryLimits limits,
      Dispatcher dispatcher,
      Consumer<Set<String>> erased,
      Warnings warnings) {
    this.kafka = kafka;
    this.dispatcher = dispatcher;
    this.erased = erased;
    this.warnings = warnings;
    alerts = new TopicScan(kafka, Topic.ALERTS);
    actions = new TopicScan(kafka, Topic.ALERT_ACTIONS, PATIENCE);
    alertDecoder = new RecordDecoder(registry, kafka.nameOf(Topic.ALERTS));
    actionDecoder = new RecordDecoder(registry, kafka.nameOf(Topic.ALERT_ACTIONS));
    entries = new EntryFollower(kafka, registry, limits, PATIENCE);
  }

  /**
   * Reads for about a second, or until it has caught up. Trouble with Kafka or the registry throws.
   */
  void read() throws InterruptedException {
    Map<TopicPartition, Long> ends = alerts.committedEnds();
    readEntries();
    readActions();
    if (!caughtUp) {
      alerts.readUpTo(
          ends,
          this::take,
          left -> {
            if (left < leastLeft) {
              leastLeft = left;
              readNanos = System.nanoTime();
            }
            return true;
          });
      ends.forEach((partition, end) -> nextOffsets.merge(partition.partition(), end, Math::max));
      dispatcher.caughtUp(Instant.now());
      caughtUp = true;
    }
    long startNanos = System.nanoTime();
    while (System.nanoTime() - startNanos < ROUND.toNanos()) {
      entriesAreFresh = false;
      alerts.poll(this::takeLive);
    }
    readNanos = System.nanoTime();
  }

  /**
   * Reads the entries after the poll, so that no alert is newer than what is known of its patient.
   */
  private void takeLive(ConsumerRecord<byte[], byte[]> record) {
    if (!entriesAreFresh) {
      readEntries();
      entriesAreFresh = true;
    }
    take(record);
  }

  /** Learns every entry so far. If that fails, old labels are better than no alert. */
  void readEntries() {
    try {
      if (entries.catchUp(this::take) == EntryFollower.Access.DENIED) {
        warnings.tell(
            "Warning: notify lacks the right Read on %s. Routes with labels get no patient's alerts, and erased patients' alerts are delivered."
                .formatted(kafka.nameOf(Topic.PATIENTS)));
      }
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (SchemaRegistryException | CommandFailure | TimeoutException e) {
      warnings.tell(
          "Warning: notify cannot read %s now (%s). It goes by the labels that it knows."
              .formatted(kafka.nameOf(Topic.PATIENTS), CommandFailure.reason(e)));
    }
    List<Erasure> fresh = history.erasuresAfter(erasuresSeen);
    erasuresSeen += fresh.size();
    Set<String> gone =
        fresh.stream()
            .filter(Erasure::isInForce)
            .map(Erasure::patientId)
            .collect(Collectors.toSet());
    if (!gone.isEmpty()) {
      dispatcher.erase(gone, Instant.now());
      erased.accept(gone);
    }
  }

  private void take(EntryChange change) {
    String patientId = change.patientId();
    if (patientId == null || history.screened(change).problem() != null) {
      warnings.tell(
          "Warning: notify skips bad entries of %s, so a route may miss their patients. 'hrvstream patient list' marks them."
              .formatted(kafka.nameOf(Topic.PATIENTS)));
    } else if (history.take(change)) {
      Enrolment entry = change.entry();
      dispatcher.label(
          patientId,
          entry == null ? Map.of() : entry.labels(),
          Instant.ofEpochMilli(change.position().millis()));
    }
  }

  private void readActions() {
    try {
      actions.catchUp(
          record -> {
            AlertAction action = decode(actionDecoder, record, AlertAction.class);
            if (action != null && List.of("acknowledge", "close").contains(action.getAction())) {
              dispatcher.attend(action.getAlertId());
            }
          });
    } catch (TopicAuthorizationException | SchemaRegistryException | TimeoutException e) {
      warnings.tell(
          "Warning: notify cannot read %s (%s), so it sends reminders of acknowledged alerts too."
              .formatted(kafka.nameOf(Topic.ALERT_ACTIONS), CommandFailure.reason(e)));
    }
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    Alert alert = decode(alertDecoder, record, Alert.class);
    if (alert != null) {
      Instant now = Instant.now();
      Delivery.Source source = new Delivery.Source(record.partition(), record.offset());
      Erasure erasure = history.erasureOf(alert.getPatientId());
      if (erasure != null && erasure.covers(alert, record.timestamp())) {
        dispatcher.takeErased(alert, source, Instant.ofEpochMilli(erasure.erasedMillis()));
      } else {
        dispatcher.take(
            alert,
            source,
            Instant.ofEpochMilli(Math.min(record.timestamp(), now.toEpochMilli())),
            now);
      }
    }
    nextOffsets.put(record.partition(), record.offset() + 1);
  }

  /** Tells whether an erasure that is known covers an alert which reached Kafka at a time. */
  boolean isErased(Alert alert, long arrivalMillis) {
    Erasure erasure = history.erasureOf(alert.getPatientId());
    return erasure != null && erasure.covers(alert, arrivalMillis);
  }

  /** Skips what it cannot read, so that one record holds up no other alert. */
  private <T extends SpecificRecord> @Nullable T decode(
      RecordDecoder decoder, ConsumerRecord<byte[], byte[]> record, Class<T> type) {
    try {
      return decoder.decode(Objects.requireNonNullElse(record.value(), new byte[0]), type);
    } catch (IllegalArgumentException e) {
      if (type == Alert.class
          && e.getCause() instanceof UnknownSchemaException unknown
          && unknown.isReadersFault()) {
        firstSkipped.putIfAbsent(record.partition(), record.offset());
        lastSkip = Instant.now();
      }
      unreadable.incrementAndGet();
      warnings.tell(
          "Warning: notify skips records of %s that it cannot read. 'hrvstream tail %1$s' says why."
              .formatted(record.topic()));
      return null;
    }
  }

  /**
   * Returns how far each partition has been handed over, or nothing before the first catching up.
   * It stops at a skipped alert, which a later start may be able to read.
   */
  Map<Integer, Long> nextOffsets() {
    if (!caughtUp) {
      return Map.of();
    }
    Map<Integer, Long> offsets = new HashMap<>(nextOffsets);
    offsets.putAll(firstSkipped);
    return offsets;
  }

  /** Tells whether it has lately skipped what may have been an alert. */
  boolean skipsAlerts() {
    return lastSkip.isAfter(Instant.now().minus(SKIP_MATTERS));
  }

  /** Returns for how long no alert could have been read. */
  Duration blindFor() {
    return Duration.ofNanos(System.nanoTime() - readNanos);
  }

  long unreadable() {
    return unreadable.get();
  }

  @Override
  public void close() {
    try (alerts;
        actions) {
      entries.close();
    }
  }
}
