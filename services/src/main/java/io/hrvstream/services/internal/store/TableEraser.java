package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.kafka.EntryHistory;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import io.hrvstream.schemas.internal.Erasure;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out erasures in one table of results, on the thread that writes it.
 *
 * <p>An erasure is first noted in the ledger, and then its rows are deleted. Every store reads the
 * ledger under the table's lock before it writes. So a rival's row is either committed before the
 * note and deleted, or never written. A store that is killed in between finds the note pending.
 */
final class TableEraser {
  /** How often to try again what is pending, and to look for what a rival has left so. */
  private static final Duration RETRY = Duration.ofSeconds(5);

  /** Years of windows in one statement could outlast the driver's patience at every try. */
  private static final int ROWS_AT_ONCE = 20_000;

  private static final int PATIENTS_AT_ONCE = 100;

  private static final String WITH_ROWS =
      """
      SELECT DISTINCT id FROM unnest(?::text[]) AS id
      WHERE (SELECT 1 FROM %s WHERE patient_id = id LIMIT 1) IS NOT NULL ORDER BY 1""";

  private final ResultTable table;
  private final TableWriter writer;
  private final EntryHistory history;
  private final Consumer<PendingErasures> report;
  private final ErasureLedger ledger;

  private boolean hasLedger;
  private int seen;
  private long triedNanos = System.nanoTime() - RETRY.toNanos();

  TableEraser(
      ResultTable table,
      TableWriter writer,
      EntryHistory history,
      Consumer<PendingErasures> report) {
    this.table = table;
    this.writer = writer;
    this.history = history;
    this.report = report;
    ledger = new ErasureLedger(writer.connection(), table);
  }

  /** Returns when every known erasure is done, or is reported as pending. */
  void erase() throws SQLException {
    List<Erasure> fresh = history.erasuresAfter(seen);
    if (fresh.isEmpty() && System.nanoTime() - triedNanos < RETRY.toNanos()) {
      return;
    }
    begin();
    findLedger();
    if (hasLedger) {
      fresh = history.erasuresAfter(seen);
      ledger.note(fresh);
      writer.connection().commit();
      report.accept(deletePending());
    } else {
      report.accept(withoutLedger());
    }
    writer.connection().commit();
    seen += fresh.size();
    triedNanos = System.nanoTime();
  }

  /** The tables' owner may migrate them while this store runs. */
  private void findLedger() throws SQLException {
    if (!hasLedger && Queries.mayWrite(writer.connection(), "hrv_erasures")) {
      hasLedger = true;
      seen = 0;
    }
  }

  private PendingErasures deletePending() throws SQLException {
    while (true) {
      begin();
      List<String> ids = ledger.pending();
      if (ids.isEmpty()) {
        return PendingErasures.NONE;
      }
      if (!Queries.may(writer.connection(), table.sqlName(), "DELETE")) {
        return pending(ids, "Grant the store's user the right DELETE on " + table.sqlName() + ".");
      }
      String obstacle = deleteSome(ids.subList(0, Math.min(ids.size(), PATIENTS_AT_ONCE)));
      if (obstacle != null) {
        return pending(ids, "PostgreSQL does not delete them (%s).".formatted(obstacle));
      }
      writer.connection().commit();
    }
  }

  /** Returns why no row was deleted, such as a foreign key of the user's. Results must go on. */
  private @Nullable String deleteSome(List<String> ids) throws SQLException {
    Connection connection = writer.connection();
    try (PreparedStatement statement = connection.prepareStatement(table.delete(ROWS_AT_ONCE))) {
      statement.setObject(1, ids.toArray(String[]::new));
      statement.setObject(2, ids.toArray(String[]::new));
      return statement.executeUpdate() > 0 ? null : "a policy or a trigger keeps the rows";
    } catch (SQLException e) {
      if (PostgresDatabase.isOutage(e)) {
        throw e;
      }
      connection.rollback();
      return PostgresDatabase.reason(e);
    }
  }

  /** Nothing is deleted, or each start would delete the new rows of an id that was used again. */
  private PendingErasures withoutLedger() throws SQLException {
    Object ids = history.erasuresAfter(0).stream().map(Erasure::patientId).toArray(String[]::new);
    return pending(
        Queries.texts(writer.connection(), WITH_ROWS.formatted(table.sqlName()), ids),
        "The store lacks the table hrv_erasures, or SELECT, INSERT and UPDATE on it. Run 'hrvstream store --until-end' once as the tables' owner.");
  }

  private PendingErasures pending(List<String> ids, String cure) {
    return ids.isEmpty() ? PendingErasures.NONE : PendingErasures.of(table, ids, cure);
  }

  /** With a LIMIT the planner may scan the table, in the hope of finding the rows early. */
  private void begin() throws SQLException {
    writer.begin();
    try (Statement sql = writer.connection().createStatement()) {
      sql.execute("SET LOCAL enable_seqscan = off");
    }
  }

  /** Returns the erasures of some patients, by id. The caller holds the table's lock. */
  Map<String, Erasure> erasuresOf(Set<String> patientIds) throws SQLException {
    Map<String, Erasure> erasures = new HashMap<>();
    for (String id : patientIds) {
      Erasure read = history.erasureOf(id);
      if (read != null) {
        erasures.put(id, read);
      }
    }
    findLedger();
    if (hasLedger) {
      for (Erasure noted : ledger.find(patientIds)) {
        Erasure erasure = history.updated(noted);
        erasures.put(noted.patientId(), erasure);
        if (noted.isInForce() && !erasure.isInForce()) {
          ledger.note(List.of(erasure));
        }
      }
    }
    return erasures;
  }
}
