package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.kafka.EntryFollower.Access;
import io.hrvstream.schemas.internal.UnknownSchemaException;
import io.hrvstream.services.internal.store.TableWriter.OvertakenException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one table's copy going through every failure of Kafka and the database, until it is closed.
 */
final class TableThread implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TableThread.class);
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Duration PAUSE_WHILE_LEFT_OUT = Duration.ofSeconds(10);

  private static final String NOT_EMPTIED =
      "SELECT patient_id FROM hrv_patients WHERE patient_id = ANY (?) AND status NOT IN ('erased', 'removed') ORDER BY 1";

  private final StoreSettings settings;
  private final ResultTable table;
  private final TableProgress progress;
  private final KnownEntries entries;
  private final Notices notices;
  private final Thread thread;

  private volatile boolean closed;
  private volatile @Nullable TableWriter writer;
  private @Nullable TableCopy copy;
  private int failuresInARow;

  TableThread(StoreSettings settings, ResultTable table, KnownEntries entries, Notices notices) {
    this.settings = settings;
    this.table = table;
    this.entries = entries;
    this.notices = notices;
    progress = new TableProgress(table);
    thread = new Thread(this::run, "hrv-store-" + table.sqlName());
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((ended, error) -> died(error));
  }

  void start() {
    thread.start();
  }

  ResultTable table() {
    return table;
  }

  TableProgress progress() {
    return progress;
  }

  boolean isAlive() {
    return thread.isAlive();
  }

  private void run() {
    try {
      while (!closed) {
        try {
          if (!copyUntilFailure()) {
            leaveOut();
          }
        } catch (OvertakenException e) {
          LOG.debug("Another store writes {} too.", table.sqlName());
          Thread.sleep(PAUSE.toMillis());
        } catch (SQLException | UnknownSchemaException | RuntimeException e) {
          failed(e);
        }
      }
    } catch (InterruptedException e) {
      LOG.debug("The store of {} was closed.", table.sqlName());
    } finally {
      Thread.interrupted(); // Kafka's clients do not close on an interrupted thread.
      if (copy != null) {
        copy.close();
      }
      if (closed) {
        entries.close();
      }
    }
  }

  /** Returns false at once if the store must go without this table. */
  private boolean copyUntilFailure()
      throws InterruptedException, SQLException, OvertakenException, UnknownSchemaException {
    if (copy == null) {
      copy = new TableCopy(settings, table, progress, entries, notices);
    }
    boolean postponed = settings.database().isMigrationPostponed();
    try (TableWriter opened = connect(copy)) {
      writer = opened;
      if (!mayWrite(opened)) {
        return false;
      }
      TableContent content = contentFor(opened);
      // This comes first, so that a topic of results that cannot be read holds up no erasure.
      copy.heedEntries(content, System.nanoTime());
      copy.measureLag();
      String obstacle = settings.database().migrationObstacle();
      if (!opened.keepsOffsets() && obstacle == null) {
        notices.tellOnce(
            "Warning: the store cannot keep its offsets in %s, so each start reads the topics from their beginning. Run 'hrvstream store --until-end' once as the tables' owner, or grant CREATE on the schema and INSERT on hrv_migrations. Where hrv_offsets exists, grant SELECT, INSERT and UPDATE on it."
                .formatted(settings.database()));
      }
      postponed |= settings.database().isMigrationPostponed();
      if (obstacle != null) {
        notices.tellOnce(
            "Warning: the tables in %s cannot be updated yet, because %s Results get their rows meanwhile, but new columns, entries and erasures may have to wait."
                .formatted(settings.database(), obstacle));
      } else if (!postponed) {
        warnOfMissingColumns(opened.missingColumns());
      }
      warnOfOtherTopics(opened);
      copy.rewind(opened, content);
      // After a migration, a new writer finds out what the tables now hold.
      while (!closed && (!postponed || settings.database().isMigrationPostponed())) {
        opened.retryMigration(settings.database());
        if (copy.step(opened, content)) {
          progress.leftOut = false;
          troubleEnded();
        }
        if (table == ResultTable.PATIENTS && progress.lag() == 0) {
          report(PendingErasures.NONE);
        }
      }
      return true;
    }
  }

  private TableWriter connect(TableCopy measured) throws InterruptedException, SQLException {
    try {
      return new TableWriter(settings.database(), table);
    } catch (SQLException e) {
      measured.measureLag();
      throw e;
    }
  }

  private TableContent contentFor(TableWriter opened) {
    if (table == ResultTable.PATIENTS) {
      return new EntryContent(settings, entries.history(), notices);
    }
    TableEraser eraser =
        new TableEraser(settings.database(), table, opened, entries.history(), this::report);
    return new ResultContent(settings, table, eraser);
  }

  private void report(PendingErasures pending) {
    progress.pending = pending;
    notices.erasures(table, pending);
  }

  private boolean mayWrite(TableWriter opened) throws InterruptedException, SQLException {
    Migration madeBy = table.madeBy();
    if (madeBy == null) {
      return true;
    }
    if (table == ResultTable.PATIENTS) {
      return mayWriteEntries(opened);
    }
    Connection connection = opened.connection();
    boolean exists = madeBy.isApplied(connection);
    boolean may = exists && Queries.mayWrite(connection, table.sqlName());
    connection.commit();
    if (!may && settings.database().migrationObstacle() == null) {
      notices.tellOnce(
          "Warning: the store neither writes nor erases %s in %s. %s"
              .formatted(
                  table.sqlName(),
                  settings.database(),
                  exists
                      ? "Grant SELECT, INSERT, UPDATE and DELETE on it."
                      : "Run 'hrvstream store --until-end' once as the tables' owner."));
    }
    return may;
  }

  private boolean mayWriteEntries(TableWriter opened) throws InterruptedException, SQLException {
    Connection connection = opened.connection();
    boolean mayRead =
        Migration.PATIENTS.isApplied(connection)
            && Queries.may(connection, table.sqlName(), "SELECT");
    boolean may = mayRead && Queries.mayWrite(connection, table.sqlName());
    boolean mayDelete = Queries.may(connection, table.sqlName(), "DELETE");
    connection.commit();
    if (may && !mayDelete) {
      notices.tellOnce(
          "Warning: the store lacks the right DELETE on hrv_patients, so a tombstone leaves an empty row with the status 'removed'.");
    }
    if (!may && settings.database().migrationObstacle() == null) {
      notices.tellOnce(
          "Warning: the store neither keeps nor erases the patients' entries in %s. Run 'hrvstream store --until-end' once as the tables' owner. Where hrv_patients exists, grant SELECT, INSERT, UPDATE and DELETE on it."
              .formatted(settings.database()));
    }
    if (!may && mayRead) {
      reportEntriesOfErased(connection);
    }
    return may;
  }

  private void reportEntriesOfErased(Connection connection)
      throws InterruptedException, SQLException {
    entries.catchUp(System.nanoTime());
    Object ids = entries.history().erasedIds().toArray(String[]::new);
    List<String> held = Queries.texts(connection, NOT_EMPTIED, ids);
    connection.commit();
    report(
        PendingErasures.of(
            table, held, "Grant the store's user the rights INSERT and UPDATE on hrv_patients."));
  }

  /** Release 0.1.0 lacked this table, so its lack must not count as a store that is stuck. */
  private void leaveOut() throws InterruptedException {
    progress.leftOut = true;
    troubleEnded();
    Thread.sleep(PAUSE_WHILE_LEFT_OUT.toMillis());
  }

  private void troubleEnded() {
    if (failuresInARow > 0) {
      failuresInARow = 0;
      progress.trouble = null;
      notices.goesOn(table, settings.database());
    }
  }

  private void warnOfMissingColumns(List<String> missing) {
    if (!missing.isEmpty()) {
      notices.tellOnce(
          "Warning: the rows of %s in %s go without %s, because only the table's owner may add columns. Run 'hrvstream store --until-end' once as the owner. Where the columns exist, grant SELECT, INSERT and UPDATE on them."
              .formatted(table.sqlName(), settings.database(), String.join(", ", missing)));
    }
  }

  private void warnOfOtherTopics(TableWriter opened) throws SQLException {
    List<String> others = new ArrayList<>(opened.topicsRead());
    Stream.of(ResultTable.values())
        .forEach(each -> others.remove(settings.kafka().nameOf(each.topic())));
    if (!others.isEmpty()) {
      notices.tellOnce(
          "Warning: the tables in %s also hold the results of %s. Give each topic prefix its own schema, with currentSchema=NAME in the URL. If the topics were renamed, delete their rows of hrv_offsets."
              .formatted(settings.database(), String.join(", ", others)));
    }
  }

  /**
   * The first failure is tried again at once, as an idle connection may merely have been dropped.
   */
  private void failed(Exception failure) throws InterruptedException {
    Access access = table.madeBy() == null ? Access.READABLE : Access.after(failure);
    if (access != Access.READABLE) {
      warnOf(access);
      leaveOut();
    } else if (!closed && ++failuresInARow > 1) {
      Trouble trouble =
          Trouble.of(failure, settings.database(), settings.kafka().nameOf(table.topic()));
      progress.trouble = trouble;
      notices.waits(table, trouble);
      Thread.sleep(PAUSE.toMillis());
    }
  }

  private void warnOf(Access access) {
    if (table == ResultTable.PATIENTS) {
      entries.warnOf(access);
    } else {
      notices.tellOnce(
          "Warning: the store cannot read %s, so %s gets no rows. Have that topic created, and grant the right Read on it."
              .formatted(settings.kafka().nameOf(table.topic()), table.sqlName()));
    }
  }

  private void died(Throwable error) {
    if (!closed) {
      String sentence =
          "The store of %s has stopped (%s). Start it again.".formatted(table.sqlName(), error);
      progress.trouble = new Trouble(sentence, true);
      notices.tell(sentence);
    }
  }

  /** Tells the thread to end, without waiting for it. */
  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    TableWriter open = writer;
    if (open != null) {
      open.close();
    }
  }
}
