package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads a patient's past from the tables that the job writes. */
public final class History {
  private static final int PATIENCE_SECONDS = 15;

  /** A week, whatever range is shown, because the baseline is of a week. */
  private static final String WINDOWS =
      """
      WITH newest AS (
        SELECT window_start AS start FROM hrv_windows
        WHERE patient_id = ? AND profile = ? ORDER BY window_start DESC LIMIT 1)
      SELECT window_start, window_end, settings_id, revision, quality, reasons,
        coverage, mean_hr_bpm, rmssd_ms, sdnn_ms, lf_ms2, hf_ms2, lf_hf, %s
      FROM hrv_windows
      WHERE patient_id = ? AND profile = ?
        AND window_start > (SELECT start FROM newest) - interval '168 hours'
      ORDER BY window_start DESC, writer DESC LIMIT ?
      """;

  /** The columns that a table of release 0.1.0 lacks. */
  private static final List<String> NEWER_COLUMNS =
      List.of("sensor", "device_id", "rmssd_low_ms", "rmssd_high_ms", "timing_noise_ms");

  private static final String COLUMNS =
      "SELECT attname FROM pg_attribute WHERE attrelid = 'hrv_windows'::regclass";

  /** Through JSON, a column that the table lacks is null. */
  private static final String ALERTS =
      """
      SELECT alert_id, rule, severity, state, onset, time, historical,
        to_jsonb(hrv_alerts) ->> 'cleared_because' AS cleared_because,
        coalesce(raised_time, CASE state WHEN 'raised' THEN time ELSE onset END) AS raised,
        coalesce(raised_message, message) AS message
      FROM hrv_alerts WHERE patient_id = ? ORDER BY state = 'raised' DESC, onset DESC LIMIT 1000
      """;

  private static final String DAYS =
      """
      SELECT DISTINCT ON (day) * FROM hrv_daily WHERE patient_id = ?
      ORDER BY day DESC, writer DESC LIMIT ?
      """;

  private static final String NIGHTS =
      "SELECT * FROM hrv_nightly WHERE patient_id = ? ORDER BY night DESC LIMIT ?";

  /** Release 0.1.0 had no such table, and this user may have no right to it. */
  private static final String MAY_READ_NIGHTS =
      "SELECT 1 FROM pg_attribute WHERE attrelid = to_regclass('hrv_nightly') AND attname = 'usual_low_ms' AND has_table_privilege(attrelid, 'SELECT')";

  /** Hops along the index from one id to the next, as a scan would read every window. */
  private static final String SEARCH =
      """
      WITH RECURSIVE ids (id) AS (
        SELECT min(patient_id) FROM hrv_windows
        UNION ALL
        SELECT (SELECT min(patient_id) FROM hrv_windows WHERE patient_id > id) FROM ids WHERE id IS NOT NULL)
      SELECT id FROM ids WHERE strpos(lower(id), lower(?)) > 0 LIMIT 500
      """;

  private final Connector connector;

  /** Opens a connection that the caller closes. */
  public interface Connector {
    Connection connect() throws SQLException;
  }

  private interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  public History(Connector connector) {
    this.connector = connector;
  }

  /** Runs every query once, to find out a wrong login, missing tables or missing rights. */
  public void check() throws SQLException {
    read("", "");
  }

  /** Returns some of the patients whose id holds a text, in any case. */
  List<String> patientsWith(String text) throws SQLException {
    try (Connection connection = connector.connect()) {
      return rows(connection, row -> row.getString(1), SEARCH, text);
    }
  }

  Past read(String id, String profile) throws SQLException {
    try (Connection connection = connector.connect()) {
      connection.setAutoCommit(false);
      connection.setReadOnly(true);
      List<WindowPoint> windows =
          rows(
              connection,
              History::window,
              windowsQuery(connection),
              id,
              profile,
              id,
              profile,
              LatestResults.MOST_WINDOWS_EACH);
      Collections.reverse(windows);
      return new Past(
          windows,
          rows(connection, History::episode, ALERTS, id),
          rows(
              connection,
              row -> filled(new DailySummary(), row),
              DAYS,
              id,
              LatestResults.MOST_DAYS_EACH),
          rows(connection, row -> true, MAY_READ_NIGHTS).isEmpty()
              ? List.of()
              : rows(
                  connection,
                  row -> filled(new NightlySummary(), row),
                  NIGHTS,
                  id,
                  LatestResults.MOST_DAYS_EACH),
          windows.size() == LatestResults.MOST_WINDOWS_EACH);
    }
  }

  /** Asks each time, because the table can be migrated while the dashboard runs. */
  private static String windowsQuery(Connection connection) throws SQLException {
    List<String> present = rows(connection, row -> row.getString(1), COLUMNS);
    return WINDOWS.formatted(
        NEWER_COLUMNS.stream()
            .map(column -> present.contains(column) ? column : "NULL AS " + column)
            .collect(Collectors.joining(", ")));
  }

  private static <T> List<T> rows(
      Connection connection, RowReader<T> reader, String query, Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      statement.setQueryTimeout(PATIENCE_SECONDS);
      for (int at = 0; at < values.length; at++) {
        statement.setObject(at + 1, values[at]);
      }
      List<T> rows = new ArrayList<>();
      try (ResultSet row = statement.executeQuery()) {
        while (row.next()) {
          rows.add(reader.read(row));
        }
      }
      return rows;
    }
  }

  private static WindowPoint window(ResultSet row) throws SQLException {
    return new WindowPoint(
        time(row, "window_start"),
        time(row, "window_end"),
        row.getInt("revision"),
        row.getString("quality"),
        words(row, "reasons"),
        (float) row.getDouble("coverage"),
        number(row, "mean_hr_bpm"),
        number(row, "rmssd_ms"),
        number(row, "sdnn_ms"),
        number(row, "lf_ms2"),
        number(row, "hf_ms2"),
        number(row, "lf_hf"),
        row.getString("sensor"),
        row.getString("device_id"),
        number(row, "rmssd_low_ms"),
        number(row, "rmssd_high_ms"),
        number(row, "timing_noise_ms"),
        row.getString("settings_id"));
  }

  private static AlertEpisode episode(ResultSet row) throws SQLException {
    return new AlertEpisode(
        row.getString("alert_id"),
        row.getString("rule"),
        row.getString("severity"),
        time(row, "onset"),
        time(row, "raised"),
        row.getString("state").equals("raised") ? null : time(row, "time"),
        row.getString("message"),
        row.getBoolean("historical"),
        row.getString("cleared_because"));
  }

  private static <T extends SpecificRecord> T filled(T summary, ResultSet row) throws SQLException {
    for (Schema.Field field : summary.getSchema().getFields()) {
      String name = field.name();
      summary.put(
          field.pos(),
          switch (field.schema().getType()) {
            case STRING -> row.getString(name);
            case LONG -> time(row, name);
            case ARRAY -> words(row, name);
            default -> row.getObject(name);
          });
    }
    return summary;
  }

  private static Instant time(ResultSet row, String column) throws SQLException {
    return row.getObject(column, OffsetDateTime.class).toInstant();
  }

  private static List<String> words(ResultSet row, String column) throws SQLException {
    return List.of((String[]) row.getArray(column).getArray());
  }

  private static @Nullable Float number(ResultSet row, String column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? null : WindowLog.orNull((float) value);
  }
}
