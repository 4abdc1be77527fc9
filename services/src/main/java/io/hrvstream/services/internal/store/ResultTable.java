package io.hrvstream.services.internal.store;

import static java.util.stream.Collectors.joining;

import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Alert;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * How a topic's records become rows, and which of two with one key stands.
 *
 * <p>A patient's records come in order, and a revision only ever gains beats. But revision numbers
 * cannot be compared, because reprocessing counts from 0 again and may see a window only in part.
 * So the result of more beats stands, and of equal beats the later one. Of a night, the higher
 * revision or the one of more analysed time stands. An alert that is cleared stays so, and its last
 * clearing stands. Of a patient's entries, {@link EntryContent} chooses.
 */
enum ResultTable {
  WINDOWS(
      Topic.WINDOWS,
      "hrv_windows",
      "patient_id, window_start, profile, settings_id",
      "excluded.beats >= stored.beats"),
  DAILY(
      Topic.DAILY,
      "hrv_daily",
      "patient_id, day, time_zone",
      "(excluded.beats, excluded.complete) >= (stored.beats, stored.complete)"),
  ALERTS(Topic.ALERTS, "hrv_alerts", "alert_id", "excluded.state = 'cleared'"),
  PATIENTS(Topic.PATIENTS, "hrv_patients", "patient_id", "true"),
  ALERT_ACTIONS(
      Topic.ALERT_ACTIONS, "hrv_alert_actions", "alert_id, time, \"user\", action", "false"),
  NIGHTLY(
      Topic.NIGHTLY,
      "hrv_nightly",
      "patient_id, night",
      "excluded.revision > stored.revision OR excluded.analyzed_time_s >= stored.analyzed_time_s");

  /** The fields of a raising record that are kept, as raised_FIELD, after the episode ends. */
  private static final List<String> KEPT_FROM_RAISING = List.of("time", "value", "message");

  private final Topic topic;
  private final String sqlName;
  private final String key;
  private final String replacesWhen;

  ResultTable(Topic topic, String sqlName, String key, String replacesWhen) {
    this.topic = topic;
    this.sqlName = sqlName;
    this.key = key;
    this.replacesWhen = replacesWhen;
  }

  Topic topic() {
    return topic;
  }

  String sqlName() {
    return sqlName;
  }

  /**
   * Returns the migration that made a table which release 0.1.0 lacked, or null. The store must run
   * without such a table and without its topic.
   */
  @Nullable Migration madeBy() {
    return switch (this) {
      case PATIENTS -> Migration.PATIENTS;
      case ALERT_ACTIONS -> Migration.ALERT_ACTIONS;
      case NIGHTLY -> Migration.NIGHTLY;
      default -> null;
    };
  }

  /** Returns the fields that later releases have added, which a table may lack. */
  List<String> laterFields() {
    return topic.schema().getFields().stream()
        .dropWhile(field -> field.getProp("since") == null)
        .map(Schema.Field::name)
        .toList();
  }

  /** Returns where in a {@link #row} some fields are. */
  BitSet positionsOf(List<String> fields) {
    BitSet positions = new BitSet();
    fields.forEach(field -> positions.set(topic.schema().getField(field).pos()));
    return positions;
  }

  /** Returns the statement whose parameters are a {@link #row}, less the given fields. */
  String upsert(List<String> leftOut) {
    List<String> replaced = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (Schema.Field field : topic.schema().getFields()) {
      if (!leftOut.contains(field.name())) {
        replaced.add('"' + field.name() + '"');
        values.add(isNested(field) ? "?::jsonb" : "?");
      }
    }
    List<String> kept = new ArrayList<>();
    if (this == ALERTS) {
      for (String field : KEPT_FROM_RAISING) {
        kept.add("raised_" + field);
        values.add("?");
      }
    } else if (this == WINDOWS || this == DAILY) {
      replaced.add("writer");
      values.add("nextval('hrv_writers')");
    }
    return "INSERT INTO %s AS stored (%s) VALUES (%s) ON CONFLICT (%s) DO UPDATE SET %s WHERE %s"
        .formatted(
            sqlName,
            Stream.concat(replaced.stream(), kept.stream()).collect(joining(", ")),
            String.join(", ", values),
            key,
            replaced.stream().map(name -> name + " = excluded." + name).collect(joining(", ")),
            replacesWhen);
  }

  /** Returns the statement that deletes some rows of the patients in its two equal parameters. */
  String delete(int mostRows) {
    return "DELETE FROM %1$s WHERE patient_id = ANY (?) AND (%2$s) IN (SELECT %2$s FROM %1$s WHERE patient_id = ANY (?) LIMIT %3$s)"
        .formatted(sqlName, key, mostRows);
  }

  /** Returns whose a record is, as its row will have it. Refuses one that names nobody. */
  String patientOf(SpecificRecord record) {
    Object patientId = record.get(topic.schema().getField("patient_id").pos());
    if (patientId == null) {
      throw new IllegalArgumentException("No erasure could find the row of this record.");
    }
    return storable(patientId);
  }

  /** Returns a record's values as JDBC takes them. They share nothing mutable with the record. */
  List<@Nullable Object> row(SpecificRecord record) {
    List<@Nullable Object> row = new ArrayList<>();
    for (Schema.Field field : topic.schema().getFields()) {
      row.add(sqlValue(field, record.get(field.pos())));
    }
    if (record instanceof Alert alert) {
      for (String field : KEPT_FROM_RAISING) {
        row.add(
            alert.getState().equals("raised")
                ? row.get(topic.schema().getField(field).pos())
                : null);
      }
    }
    return row;
  }

  private static @Nullable Object sqlValue(Schema.Field field, @Nullable Object value) {
    if (value instanceof Instant time) {
      return time.atOffset(ZoneOffset.UTC);
    }
    if (value instanceof CharSequence text) {
      return List.of("day", "night").contains(field.name())
          ? LocalDate.parse(text)
          : storable(text);
    }
    if (value instanceof Map<?, ?> map) {
      return GenericData.get().toString(storableMap(map));
    }
    if (value instanceof List<?> items) {
      return isNested(field)
          ? GenericData.get().toString(items)
          : items.stream().map(Object::toString).toArray(String[]::new);
    }
    return value;
  }

  /** Ids with NUL are rejected on arrival, but the wording of a user's rule could hold one. */
  private static String storable(Object text) {
    return text.toString().replace('\0', '\uFFFD');
  }

  private static Map<String, Object> storableMap(Map<?, ?> map) {
    Map<String, Object> stored = new HashMap<>();
    map.forEach(
        (name, value) ->
            stored.put(storable(name), value instanceof CharSequence ? storable(value) : value));
    return stored;
  }

  private static boolean isNested(Schema.Field field) {
    Schema schema = field.schema();
    return schema.getType() == Schema.Type.MAP
        || (schema.getType() == Schema.Type.ARRAY
            && schema.getElementType().getType() == Schema.Type.RECORD);
  }
}
