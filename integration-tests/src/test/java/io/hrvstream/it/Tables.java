package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.WindowResult;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;

/** Reads the result tables back as records, by way of PostgreSQL's own JSON. */
final class Tables {
  private Tables() {}

  static <T extends SpecificRecordBase> List<T> read(Database database, String table, Class<T> type)
      throws SQLException {
    return parse(database.sql("SELECT to_json(t) FROM " + table + " t"), type);
  }

  static <T extends SpecificRecordBase> List<T> parse(List<String> lines, Class<T> type) {
    RecordDecoder decoder = new RecordDecoder();
    return lines.stream()
        .map(line -> decoder.decode(line.getBytes(StandardCharsets.UTF_8), type))
        .toList();
  }

  /** Asserts that each table holds the last record of each key in its topic, and nothing else. */
  static void assertEqualTopics(Database database, Broker broker) throws Exception {
    assertSame(
        read(database, "hrv_windows", WindowResult.class),
        last(Windows.parse(broker.committed("hrv-windows")), Windows::identity));
    assertSame(
        read(database, "hrv_daily", DailySummary.class),
        last(
            parse(broker.committed("hrv-daily"), DailySummary.class),
            day -> day.getPatientId() + day.getDay()));
    assertSame(
        read(database, "hrv_alerts", Alert.class),
        last(parse(broker.committed("hrv-alerts"), Alert.class), Alert::getAlertId));
  }

  /** By hashing, as a long outage leaves too many rows to compare each with each. */
  private static <T> void assertSame(List<T> rows, Collection<T> records) {
    Set<T> stored = new HashSet<>(rows);
    assertThat(records.stream().filter(record -> !stored.contains(record)).limit(3))
        .as("records without a row")
        .isEmpty();
    assertThat(rows.size()).as("rows").isEqualTo(records.size());
  }

  /** Returns the last record of each key. */
  static <T> Collection<T> last(List<T> records, Function<T, String> key) {
    Map<String, T> last = new HashMap<>();
    records.forEach(record -> last.put(key.apply(record), record));
    return last.values();
  }

  /** Asserts that a table has a record's fields, as nullable as they are, and the named others. */
  static void assertColumns(Database database, String table, Schema record, String... others)
      throws SQLException {
    List<String> expected = new ArrayList<>(List.of(others));
    for (Schema.Field field : record.getFields()) {
      expected.add(field.name() + (field.schema().isNullable() ? "?" : ""));
    }
    assertThat(
            database.sql(
                "SELECT column_name || CASE is_nullable WHEN 'YES' THEN '?' ELSE '' END"
                    + " FROM information_schema.columns WHERE table_name = '%s'".formatted(table)))
        .as("the columns of %s; a new field needs a new migration", table)
        .containsExactlyInAnyOrderElementsOf(expected);
  }
}
