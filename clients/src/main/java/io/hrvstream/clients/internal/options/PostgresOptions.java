package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag {@code --postgres}, and what the terminal says of that database. */
public final class PostgresOptions {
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
      return PostgresDatabase.at(Secrets.resolve("--postgres", url, PostgresOptions::escape));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput("--" + e.getMessage());
    }
  }

  /**
   * Logs in and makes the tables, if a database is given.
   *
   * @param mayWait whether to start during an outage, of which the store then tells
   */
  public void prepare(boolean mayWait, Terminal terminal) {
    PostgresDatabase given = database();
    if (given == null) {
      return;
    }
    given.warnings().forEach(terminal::note);
    try {
      given.prepare();
    } catch (SQLException e) {
      if (!mayWait || !PostgresDatabase.isOutage(e)) {
        throw CommandFailure.failed(String.valueOf(e.getMessage()), e);
      }
      terminal.note("Warning: " + e.getMessage() + " The job starts, and the rows follow later.");
    }
    terminal.note("Results go to " + given + ".");
  }

  private static String escape(String secret) {
    return URLEncoder.encode(secret, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
