package io.hrvstream.clients.internal.kafka;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.AlertAction;
import io.hrvstream.schemas.BeatEvent;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import io.hrvstream.schemas.PatientEntry;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.Topics;
import io.hrvstream.schemas.WindowResult;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue of our topics: what each holds, and how it is created. {@link TopicNames} names
 * them.
 */
@SuppressWarnings("ImmutableEnumChecker") // The schemas are only read.
public enum Topic {
  BEATS(Topics.BEATS, BeatEvent.getClassSchema()),
  WINDOWS(Topics.WINDOWS, WindowResult.getClassSchema()),
  REJECTED(Topics.REJECTED, RejectedEvent.getClassSchema()),
  ALERTS(Topics.ALERTS, Alert.getClassSchema()),
  DAILY(Topics.DAILY, DailySummary.getClassSchema()),
  /** It holds FHIR's own JSON, and exists only if the job is asked for it. */
  FHIR(Topics.FHIR, null),
  /** Release 0.1.0 had none from here on, so commands must also run without the right to them. */
  PATIENTS(Topics.PATIENTS, PatientEntry.getClassSchema()),
  ALERT_ACTIONS(Topics.ALERT_ACTIONS, AlertAction.getClassSchema()),
  UNDELIVERED(Topics.UNDELIVERED, Alert.getClassSchema()),
  NIGHTLY(Topics.NIGHTLY, NightlySummary.getClassSchema()),
  FHIR_ALERTS(Topics.FHIR_ALERTS, null);

  public static final int PARTITIONS = 8;

  /** The topics that every job reads or writes. */
  public static final List<Topic> USUAL = List.of(BEATS, WINDOWS, REJECTED, ALERTS, DAILY);

  /** Those, and the later ones, without which a job can run. */
  public static final List<Topic> ALL_AVRO =
      Stream.concat(USUAL.stream(), Stream.of(PATIENTS, ALERT_ACTIONS, UNDELIVERED, NIGHTLY))
          .toList();

  static final String LOG_APPEND_TIME = "LogAppendTime";

  private final String key;
  private final @Nullable Schema schema;

  Topic(String usualName, @Nullable Schema schema) {
    this.key = usualName.substring(TopicNames.USUAL_PREFIX.length());
    this.schema = schema;
  }

  /** Returns what follows the prefix in its name, which is also its key under {@code topics}. */
  public String key() {
    return key;
  }

  /** Returns the newest schema of its records. Those of FHIR have none. */
  public Schema schema() {
    return Objects.requireNonNull(schema, "This topic holds no Avro records.");
  }

  /**
   * Returns how many partitions it is created with. Kafka's clients spread keys in different ways,
   * so only a single partition keeps a patient's entries in order whoever writes them.
   */
  int partitions() {
    return this == PATIENTS || this == ALERT_ACTIONS || this == UNDELIVERED ? 1 : PARTITIONS;
  }

  /** Tells whether Kafka keeps each key's last record for good, until a tombstone. */
  public boolean isCompacted() {
    return this == PATIENTS || this == UNDELIVERED;
  }

  /** Returns the settings with which it is created. */
  Map<String, String> settings() {
    if (this == NIGHTLY) {
      // A dashboard without a database finds a month of nights here.
      return Map.of(
          TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
          LOG_APPEND_TIME,
          TopicConfig.RETENTION_MS_CONFIG,
          Long.toString(Duration.ofDays(35).toMillis()));
    }
    if (!isCompacted()) {
      return Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, LOG_APPEND_TIME);
    }
    return Map.of(
        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
        LOG_APPEND_TIME,
        TopicConfig.CLEANUP_POLICY_CONFIG,
        TopicConfig.CLEANUP_POLICY_COMPACT,
        // An erased patient's earlier entries are gone within a day.
        TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG,
        Long.toString(Duration.ofDays(1).toMillis()),
        // A reader that was stopped for less than this misses no tombstone.
        TopicConfig.DELETE_RETENTION_MS_CONFIG,
        Long.toString(Duration.ofDays(30).toMillis()));
  }
}
