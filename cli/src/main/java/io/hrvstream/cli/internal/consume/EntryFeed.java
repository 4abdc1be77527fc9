package io.hrvstream.cli.internal.consume;

import io.hrvstream.clients.internal.kafka.EntryChange;
import io.hrvstream.clients.internal.kafka.EntryFollower;
import io.hrvstream.clients.internal.kafka.EntryFollower.Access;
import io.hrvstream.clients.internal.kafka.EntryHistory;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.internal.Erasure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands the patients' entries and erasures to a dashboard. */
final class EntryFeed implements AutoCloseable {
  private final EntryFollower follower;
  private final EntryHistory history = new EntryHistory();
  private final Dashboard dashboard;
  private final Consumer<String> warnings;
  private final String topic;

  /** Held back until the topic's end, so that an erased patient's earlier entry never shows. */
  private final Map<String, EntryChange> changed = new LinkedHashMap<>();

  private int erasuresHanded;

  /** The warnings may repeat. */
  EntryFeed(
      KafkaConnection kafka,
      @Nullable SchemaRegistry registry,
      EntryLimits limits,
      Dashboard dashboard,
      Consumer<String> warnings) {
    follower = new EntryFollower(kafka, registry, limits);
    this.dashboard = dashboard;
    this.warnings = warnings;
    topic = kafka.nameOf(Topic.PATIENTS);
  }

  /** Hands over all that the topic holds now. An outage of Kafka or the registry throws. */
  void catchUp() throws InterruptedException {
    boolean denied = follower.catchUp(this::take) == Access.DENIED;
    if (denied) {
      warnings.accept(
          "Warning: the dashboard lacks the right Read on %s. It runs without labels, statuses and time zones, and may show erased patients."
              .formatted(topic));
    }
    List<Erasure> erasures = history.erasuresAfter(erasuresHanded);
    dashboard.erase(erasures);
    erasuresHanded += erasures.size();
    changed.forEach((id, change) -> dashboard.enrol(id, change.entry()));
    changed.clear();
    dashboard.entriesRead(denied);
  }

  private void take(EntryChange change) {
    String id = change.patientId();
    if (id == null || history.screened(change).problem() != null) {
      warnings.accept(
          "Warning: the dashboard skips bad entries of %s. 'hrvstream patient list' marks them. If they are Confluent-framed, give --schema-registry. If they name rules of your own, give the job's --config."
              .formatted(topic));
    } else if (history.take(change)) {
      changed.put(id, change);
    }
  }

  @Override
  public void close() {
    follower.close();
  }
}
