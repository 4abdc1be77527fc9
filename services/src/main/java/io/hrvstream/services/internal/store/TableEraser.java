package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.kafka.EntryHistory;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import io.hrvstream.schemas.internal.Erasure;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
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

  /** How long to delete before results get their turn. */
  private static final Duration TURN = Duration.ofSeconds(1);

  /** Years of windows in one statement could outlast the driver's patience at every try. */
  private static final int ROWS_AT_ONCE = 20_000;

  private static final int PATIENTS_AT_ONCE = 100;

  private static final String WITH_ROWS =
      """
      SELECT DISTINCT id FROM unnest(?::text[]) AS id
      WHERE (SELECT 1 FROM %s WHERE patient_id = id LIMIT 1) IS NOT NULL ORDER BY 1""";

  private final PostgresDatabase database;
  private final ResultTable table;
  private final TableWriter writer;
  private final EntryHistory history;
  private final Consumer<PendingErasures> report;
  private final ErasureLedger ledger;

  /** The ids that are still to be tried, in pages of one statement each. */
  private final Deque<List<String>> queue = new ArrayDeque<>();

  /** The ids whose rows could not be deleted, each with the cause or the cure. */
  private final NavigableMap<String, String> setAside = new TreeMap<>();

  private boolean hasLedger;
  private boolean retrying;
  private int seen;
  private long triedNanos = System.nanoTime() - RETRY.toNanos();

  TableEraser(
      PostgresDatabase database,
      ResultTable table,
      TableWriter writer,
      EntryHistory history,
      Consumer<PendingErasures> report) {
    this.database = database;
    this.table = table;
    this.writer = writer;
    this.history = history;
    this.report = report;
    ledger = new ErasureLedger(writer.connection(), table);
  }

  /** Deletes for one turn. Tells whether every known erasure is done, or reported as pending. */
  boolean erase() throws SQLException {
    boolean due = !retrying && System.nanoTime() - triedNanos >= RETRY.toNanos();
    if (due || !history.erasuresAfter(seen).isEmpty()) {
      takeUp(due);
    } else if (queue.isEmpty()) {
      return true;
    }
    long startNanos = System.nanoTime();
    while (!queue.isEmpty()) {
      if (System.nanoTime() - startNanos > TURN.toNanos()) {
        return false;
      }
      deleteNext(queue);
    }
    report.accept(hasLedger ? setAside() : withoutLedger());
    if (retrying) {
      retrying = false;
      triedNanos = System.nanoTime();
    }
    return true;
  }

  /** Notes the new erasures, and queues them or all that are pending. */
  private void takeUp(boolean all) throws SQLException {
    begin();
    findLedger();
    List<Erasure> fresh = history.erasuresAfter(seen);
    if (hasLedger) {
      ledger.note(fresh);
      List<String> ids = all ? ledger.pending() : idsOf(fresh.stream());
      if (all) {
        queue.clear();
        setAside.keySet().retainAll(new HashSet<>(ids));
      }
      queue.addAll(pagesOf(ids));
    }
    writer.connection().commit();
    // An id that is enrolled again cannot wait its turn, or its new rows would be deleted too.
    Deque<List<String>> lifted = pagesOf(idsOf(fresh.stream().filter(each -> !each.isInForce())));
    while (hasLedger && !lifted.isEmpty()) {
      deleteNext(lifted);
    }
    seen += fresh.size();
    retrying |= all;
  }

  private static List<String> idsOf(Stream<Erasure> erasures) {
    return erasures.map(Erasure::patientId).distinct().toList();
  }

  private static Deque<List<String>> pagesOf(List<String> ids) {
    Deque<List<String>> pages = new ArrayDeque<>();
    for (int from = 0; from < ids.size(); from += PATIENTS_AT_ONCE) {
      pages.add(ids.subList(from, Math.min(ids.size(), from + PATIENTS_AT_ONCE)));
    }
    return pages;
  }

  /** The tables' owner may migrate them while this store runs. */
  private void findLedger() throws SQLException {
    if (!hasLedger
        && Migration.PATIENTS.isApplied(writer.connection())
        && Queries.mayWrite(writer.connection(), "hrv_erasures")) {
      hasLedger = true;
      seen = 0;
    }
  }

  /** Deletes some rows of the first page. If that fails, its ids are tried one by one. */
  private void deleteNext(Deque<List<String>> pages) throws SQLException {
    List<String> page = pages.remove();
    page.forEach(setAside::remove);
    begin();
    List<String> ids = ledger.pendingAmong(page);
    if (!Queries.may(writer.connection(), table.sqlName(), "DELETE")) {
      String cure = "Grant the store's user the right DELETE on " + table.sqlName() + ".";
      ids.forEach(id -> setAside.put(id, cure));
    } else if (!ids.isEmpty()) {
      String obstacle = deleteSome(ids);
      if (obstacle == null) {
        pages.addFirst(ids);
      } else if (ids.size() > 1) {
        ids.forEach(id -> pages.addFirst(List.of(id)));
      } else {
        setAside.put(ids.get(0), "PostgreSQL does not delete them (%s).".formatted(obstacle));
      }
    }
    writer.connection().commit();
  }

  /** Returns why no row was deleted, such as a foreign key of the user's. Results must go on. */
  private @Nullable String deleteSome(List<String> ids) throws SQLException {
    Connection connection = writer.connection();
    Savepoint before = connection.setSavepoint();
    try (Statement sql = connection.createStatement();
        PreparedStatement statement = connection.prepareStatement(table.delete(ROWS_AT_ONCE))) {
      // A deferred constraint would otherwise fail the commit.
      sql.execute("SET CONSTRAINTS ALL IMMEDIATE; SET LOCAL lock_timeout = '200ms'");
      statement.setObject(1, ids.toArray(String[]::new));
      statement.setObject(2, ids.toArray(String[]::new));
      return statement.executeUpdate() > 0 ? null : "a policy or a trigger keeps the rows";
    } catch (SQLException e) {
      // 57014 is the user's statement_timeout, and 55P03 a lock that another session holds.
      if (PostgresDatabase.isOutage(e) && !String.valueOf(e.getSQLState()).matches("57014|55P03")) {
        throw e;
      }
      connection.rollback(before);
      return PostgresDatabase.reason(e);
    }
  }

  private PendingErasures setAside() {
    return setAside.isEmpty()
        ? PendingErasures.NONE
        : PendingErasures.of(
            table, List.copyOf(setAside.keySet()), setAside.firstEntry().getValue());
  }

  /** Nothing is deleted, or each start would delete the new rows of an id that was used again. */
  private PendingErasures withoutLedger() throws SQLException {
    Object ids = history.erasuresAfter(0).stream().map(Erasure::patientId).toArray(String[]::new);
    begin();
    List<String> held =
        Queries.texts(writer.connection(), WITH_ROWS.formatted(table.sqlName()), ids);
    writer.connection().commit();
    String obstacle = database.migrationObstacle();
    return PendingErasures.of(
        table,
        held,
        obstacle == null
            ? "The store lacks the table hrv_erasures, or SELECT, INSERT and UPDATE on it. Run 'hrvstream store --until-end' once as the tables' owner."
            : "The store cannot make the table hrv_erasures yet, because " + obstacle);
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
