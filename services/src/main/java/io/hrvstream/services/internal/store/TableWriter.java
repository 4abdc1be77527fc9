package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.postgres.LockLimits;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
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

  private static final String MAY_KEEP_OFFSETS =
      """
      SELECT bool_and(coalesce(has_table_privilege(to_regclass('hrv_offsets'), needed), false))
      FROM unnest(ARRAY['SELECT', 'INSERT', 'UPDATE']) AS needed""";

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
    try (Statement sql = connection.createStatement();
        ResultSet answer = sql.executeQuery(MAY_KEEP_OFFSETS)) {
      keepsOffsets = answer.next() && answer.getBoolean(1);
      missingColumns = stillMissing(connection, table, table.laterFields());
      connection.commit();
    } catch (SQLException e) {
      close();
      throw e;
    }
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
    if (!missing.isEmpty()) {
      try (PreparedStatement query = connection.prepareStatement(WRITABLE_COLUMNS)) {
        query.setString(1, table.sqlName());
        try (ResultSet rows = query.executeQuery()) {
          while (rows.next()) {
            missing.remove(rows.getString(1));
          }
        }
      }
    }
    return missing;
  }

  /** Returns every topic that a store has read into this database. */
  List<String> topicsRead() throws SQLException {
    List<String> topics = new ArrayList<>();
    if (keepsOffsets) {
      try (Statement sql = connection.createStatement();
          ResultSet rows = sql.executeQuery("SELECT DISTINCT topic FROM hrv_offsets ORDER BY 1")) {
        while (rows.next()) {
          topics.add(rows.getString(1));
        }
      }
      connection.commit();
    }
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
   * stored ones. Returns how many rows were left out because the table cannot hold their values.
   */
  int write(
      List<List<@Nullable Object>> rows,
      String topicId,
      Map<TopicPartition, Long> from,
      Map<TopicPartition, Long> to)
      throws SQLException, OvertakenException {
    LockLimits.set(connection);
    if (keepsOffsets) {
      moveOffsets(topicId, from, to);
    }
    // The tables' owner may migrate them while this store runs.
    missingColumns = stillMissing(connection, table, missingColumns);
    int refused = 0;
    if (!rows.isEmpty() && !upsert(rows)) {
      for (List<@Nullable Object> row : rows) {
        refused += upsert(List.of(row)) ? 0 : 1;
      }
    }
    connection.commit();
    return refused;
  }

  /** This comes first and in a fixed order, so that two stores take turns by the rows' locks. */
  private void moveOffsets(
      String topicId, Map<TopicPartition, Long> from, Map<TopicPartition, Long> to)
      throws SQLException, OvertakenException {
    List<TopicPartition> moved =
        to.keySet().stream()
            .filter(partition -> !Objects.equals(to.get(partition), from.get(partition)))
            .sorted(Comparator.comparingInt(TopicPartition::partition))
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
    try (PreparedStatement statement = connection.prepareStatement(table.upsert(missingColumns))) {
      BitSet leftOut = table.positionsOf(missingColumns);
      for (List<@Nullable Object> row : rows) {
        int parameter = 1;
        for (int i = leftOut.nextClearBit(0); i < row.size(); i = leftOut.nextClearBit(i + 1)) {
          if (row.get(i) == null) {
            statement.setNull(parameter++, Types.OTHER); // The column gives it its type.
          } else {
            statement.setObject(parameter++, row.get(i));
          }
        }
        statement.addBatch();
      }
      statement.executeBatch();
      connection.releaseSavepoint(before);
      return true;
    } catch (SQLException e) {
      // Class 22 is a value out of range or unreadable, and 54000 one too large for an index.
      if (!String.valueOf(e.getSQLState()).matches("22...|54000")) {
        throw e;
      }
      connection.rollback(before);
      connection.releaseSavepoint(before);
      return false;
    }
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
