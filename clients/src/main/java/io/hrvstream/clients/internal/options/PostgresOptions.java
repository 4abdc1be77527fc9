package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag {@code --postgres}, and what the terminal says of that database. */
public final class PostgresOptions {
  /** How long alerts may be held up for the sake of learning that the database refuses us. */
  private static final long PATIENCE_SECONDS = 5;

  @Option(
      names = "--postgres",
      paramLabel = "URL",
      description = "Copy the results to postgresql://USER:PASSWORD@HOST/DATABASE.")
  @Nullable String url;

  private @Nullable PostgresDatabase database;

  /** Returns the database, if one is given. Secrets are read once, as their file may be a pipe. */
  public @Nullable PostgresDatabase database() {
    if (url != null && database == null) {
      database = parse(url);
    }
    return database;
  }

  public static PostgresDatabase parse(String url) {
    try {
      return PostgresDatabase.at(Secrets.resolve("--postgres", url, Secrets::escapeForUrl));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput("--" + e.getMessage());
    }
  }

  /**
   * Logs in and makes the tables, if a database is given.
   *
   * @param mayWait whether to start during an outage, of which the store then tells
   */
  public void prepare(boolean mayWait, Terminal terminal) throws InterruptedException {
    PostgresDatabase given = database();
    if (given == null) {
      return;
    }
    given.warnings().forEach(terminal::note);
    try {
      if (mayWait) {
        prepareBriefly(given);
      } else {
        given.prepare();
      }
    } catch (SQLException e) {
      if (!mayWait || !PostgresDatabase.isOutage(e)) {
        throw CommandFailure.failed(String.valueOf(e.getMessage()), e);
      }
      terminal.note("Warning: " + e.getMessage() + " The job starts, and the rows follow later.");
    }
    terminal.note("Results go to " + given + ".");
  }

  /** Takes a database that is slow to answer, for whatever reason, for one that is away. */
  private static void prepareBriefly(PostgresDatabase database)
      throws SQLException, InterruptedException {
    FutureTask<PostgresDatabase> attempt =
        new FutureTask<>(
            () -> {
              database.prepare();
              return database;
            });
    Thread thread = new Thread(attempt, "hrv-prepare-tables");
    thread.setDaemon(true);
    thread.start();
    try {
      attempt.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new SQLTimeoutException(
          "%s was not ready within %d s.".formatted(database, PATIENCE_SECONDS), "08001", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof SQLException failure) {
        throw failure;
      }
      throw new IllegalStateException(e);
    }
  }
}
