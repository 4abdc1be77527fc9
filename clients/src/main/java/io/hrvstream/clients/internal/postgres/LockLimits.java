package io.hrvstream.clients.internal.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Keeps a writer whose host has died from holding its locks until TCP gives up, which takes hours.
 * Those who wait for it give up before the driver does, or their sessions would pile up.
 */
public final class LockLimits {
  private LockLimits() {}

  /** Sets the limits for the current transaction alone, which also works through a pooler. */
  public static void set(Connection connection) throws SQLException {
    try (Statement sql = connection.createStatement()) {
      sql.execute(
          "SET LOCAL idle_in_transaction_session_timeout = '30s'; SET LOCAL lock_timeout = '45s'");
    }
  }
}
