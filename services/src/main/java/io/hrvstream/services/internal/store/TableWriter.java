package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.postgres.LockLimits;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection, on which rows and the offsets that they came from are committed together. */
final class TableWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TableWriter.class);

  /** The letters "hrvs", and the table's number, so that other schemas do not wait. */
  private static final String LOCK =
      "SELECT pg_advisory_xact_lock(1752331891, ?::regclass::oid::integer)";

  private static final String WRITABLE_COLUMNS =
      """
      SELECT attname FROM pg_attribute
      WHERE attrelid = to_regclass(?) AND attnum > 0 AND NOT attisdropped
        AND has_column_privilege(attrelid, attnum, 'SELECT')
        AND has_column_privilege(attrelid, attnum, 'INSERT')
        AND has_column_privilege(attrelid, attnum, 'UPDATE')""";

  private static final String MOVE_OFFSET =
      """
      INSERT INTO hrv_offsets AS stored (topic, topic_id, partition, next_offset) VALUES (?, ?, ?, ?)
      ON CONFLICT (topic, topic_id, partition) DO UPDATE SET next_offset = excluded.next_offset
      WHERE stored.next_offset = ?""";

  private static final String DELETE_ENTRY = "DELETE FROM hrv_patients WHERE patient_id = ?";

  /** Stands in for a deletion. The row may hold the labels of a patient who was erased since. */
  private static final String EMPTY_ENTRY =
      """
      UPDATE hrv_patients SET status = 'removed', paused_until = NULL, time_zone = NULL,
        labels = '{}', alerts = '{}', devices = '{}' WHERE patient_id = ?""";

  private final ResultTable table;
  private final Connection connection;
  private final boolean keepsOffsets;
  private List<String> missingColumns;

  /** Another store has written what this one was about to. */
  static final class OvertakenException extends Exception {
    private static final long serialVersionUID = 1;
  }

  TableWriter(PostgresDatabase database, ResultTable table) throws SQLException {
    this.table = table;
    connection = database.connectToWrite();
    try {
      keepsOffsets =
          Migration.OFFSETS.isApplied(connection) && Queries.mayWrite(connection, "hrv_offsets");
      missingColumns = stillMissing(connection, table, table.laterFields());
      connection.commit();
    } catch (SQLException e) {
      close();
      throw e;
    }
  }

  /**
   * What became of a batch.
   *
   * @param refused rows that were left out because the table cannot hold their values
   */
  record Outcome(int written, int refused) {}

  Connection connection() {
    return connection;
  }

  /** Begins a transaction in which no other store changes this table. */
  void begin() throws SQLException {
    try (Statement sql = connection.createStatement()) {
      // A stricter default would hide what the last holder of the lock has committed.
      sql.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
    }
    LockLimits.set(connection);
    Queries.texts(connection, LOCK, table.sqlName());
  }

  /** Tells whether the table of offsets is there, and the user may use it. */
  boolean keepsOffsets() {
    return keepsOffsets;
  }

  /** Returns the fields that rows go without, as the user may not add or write their columns. */
  List<String> missingColumns() {
    return missingColumns;
  }

  void retryMigration(PostgresDatabase database) throws SQLException {
    database.retryMigration(connection);
  }

  private static List<String> stillMissing(
      Connection connection, ResultTable table, List<String> columns) throws SQLException {
    List<String> missing = new ArrayList<>(columns);
    if (!missing.isEmpty() && Migration.NEW_FIELDS.isApplied(connection)) {
      missing.removeAll(Queries.texts(connection, WRITABLE_COLUMNS, table.sqlName()));
    }
    return missing;
  }

  /** Returns every topic that a store has read into this database. */
  List<String> topicsRead() throws SQLException {
    List<String> topics =
        keepsOffsets
            ? Queries.texts(connection, "SELECT DISTINCT topic FROM hrv_offsets ORDER BY 1")
            : List.of();
    connection.commit();
    return topics;
  }

  /** Returns the next offset of each partition that was read before. */
  Map<TopicPartition, Long> offsets(String topic, String topicId) throws SQLException {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT partition, next_offset FROM hrv_offsets WHERE topic = ? AND topic_id = ?")) {
      query.setString(1, topic);
      query.setString(2, topicId);
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          offsets.put(new TopicPartition(topic, rows.getInt(1)), rows.getLong(2));
        }
      }
    }
    connection.commit();
    return offsets;
  }

  /**
   * Commits the rows that lie between two sets of offsets, provided that the first are still the
   * stored ones.
   */
  Outcome write(
      List<Row> read,
      TableContent content,
      String topicId,
      Map<TopicPartition, Long> from,
      Map<TopicPartition, Long> to)
      throws SQLException, OvertakenException {
    begin();
    if (keepsOffsets) {
      moveOffsets(topicId, from, to);
    }
    // The tables' owner may migrate them while this store runs.
    missingColumns = stillMissing(connection, table, missingColumns);
    List<Row> admitted = read.isEmpty() ? read : content.admitted(read);
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Row row : admitted) {
      if (row.record() == null) {
        remove(row.patientId());
      } else {
        rows.add(row.values());
      }
    }
    int refused = 0;
    if (!rows.isEmpty() && !upsert(rows)) {
      for (List<@Nullable Object> row : rows) {
        refused += upsert(List.of(row)) ? 0 : 1;
      }
    }
    connection.commit();
    return new Outcome(admitted.size() - refused, refused);
  }

  private void remove(String patientId) throws SQLException {
    String sql = Queries.may(connection, table.sqlName(), "DELETE") ? DELETE_ENTRY : EMPTY_ENTRY;
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setString(1, patientId);
      statement.executeUpdate();
    }
  }

  private void moveOffsets(
      String topicId, Map<TopicPartition, Long> from, Map<TopicPartition, Long> to)
      throws SQLException, OvertakenException {
    List<TopicPartition> moved =
        to.keySet().stream()
            .filter(partition -> !Objects.equals(to.get(partition), from.get(partition)))
            .toList();
    try (PreparedStatement statement = connection.prepareStatement(MOVE_OFFSET)) {
      for (TopicPartition partition : moved) {
        statement.setString(1, partition.topic());
        statement.setString(2, topicId);
        statement.setInt(3, partition.partition());
        statement.setObject(4, to.get(partition));
        statement.setLong(5, from.getOrDefault(partition, -1L));
        if (statement.executeUpdate() == 0) {
          connection.rollback();
          throw new OvertakenException();
        }
      }
    }
  }

  /** Returns false, having written nothing, if a value is one that no retry would make fit. */
  private boolean upsert(List<List<@Nullable Object>> rows) throws SQLException {
    Savepoint before = connection.setSavepoint();
    List<Column> sent =
        table.columns().stream().filter(column -> !missingColumns.contains(column.name())).toList();
    try (PreparedStatement statement = connection.prepareStatement(table.upsert(sent))) {
      for (List<List<@Nullable Object>> round : rounds(rows)) {
        for (int i = 0; i < sent.size(); i++) {
          statement.setArray(
              i + 1, sent.get(i).arrayOf(round, table.columns().indexOf(sent.get(i)), connection));
        }
        statement.executeUpdate();
      }
      connection.releaseSavepoint(before);
      return true;
    } catch (SQLException e) {
      // Class 22 is a value out of range or unreadable, and 54000 one too large for an index.
      // 21000 is two keys that differ only in what UTF-8 cannot hold. Row by row, they fit.
      if (!String.valueOf(e.getSQLState()).matches("22...|21000|54000")) {
        throw e;
      }
      connection.rollback(before);
      connection.releaseSavepoint(before);
      return false;
    }
  }

  /**
   * One statement can change a row only once, so the second row of a key is in the second round.
   */
  private List<List<List<@Nullable Object>>> rounds(List<List<@Nullable Object>> rows) {
    List<Integer> keyPositions = table.keyPositions();
    Map<List<@Nullable Object>, Integer> seen = new HashMap<>();
    List<List<List<@Nullable Object>>> rounds = new ArrayList<>();
    for (List<@Nullable Object> row : rows) {
      List<@Nullable Object> key = new ArrayList<>(keyPositions.size());
      keyPositions.forEach(position -> key.add(row.get(position)));
      int count = seen.merge(key, 1, Integer::sum);
      if (count > rounds.size()) {
        rounds.add(new ArrayList<>());
      }
      rounds.get(count - 1).add(row);
    }
    return rounds;
  }

  /** Ends the connection at once, from any thread. What was not committed is rolled back. */
  @Override
  public void close() {
    try {
      connection.abort(Runnable::run);
    } catch (SQLException e) {
      LOG.debug("A broken connection did not close cleanly.", e);
    }
  }
}
