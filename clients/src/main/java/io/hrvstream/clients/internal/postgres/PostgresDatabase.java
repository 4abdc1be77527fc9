package io.hrvstream.clients.internal.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** Where a database is, and how to log in. No text that this class makes holds the password. */
public final class PostgresDatabase implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern URL =
      Pattern.compile(
          "(?<jdbc>jdbc:)?postgres(?:ql)?://(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
              + "(?<hosts>(?:(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d{1,5})?,?)+)"
              + "(?:/(?<name>[^?@/]*))?(?:\\?(?<query>.*))?");

  /** Each try holds up the table's readers for a moment, so all connections share this pause. */
  private static final Duration MIGRATION_PAUSE = Duration.ofSeconds(30);

  private final String address;
  private final Properties properties;
  private transient @Nullable Instant nextMigration;
  private transient @Nullable String takenName;

  private PostgresDatabase(String address, Properties properties) {
    this.address = address;
    this.properties = properties;
  }

  /**
   * Reads {@code postgresql://user:password@host:port/database} or {@code
   * jdbc:postgresql://host:port/database?user=...}. Parameters go to the JDBC driver.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static PostgresDatabase at(String url) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()) {
      throw malformed();
    }
    Properties properties = new Properties();
    properties.setProperty("ApplicationName", "hrvstream");
    properties.setProperty("loginTimeout", "20");
    properties.setProperty("socketTimeout", "60");
    properties.setProperty("tcpKeepAlive", "true");
    // Otherwise errors, and so the log, would quote the rows.
    properties.setProperty("logServerErrorDetail", "false");
    for (String login : new String[] {"user", "password"}) {
      if (parts.group(login) != null) {
        properties.setProperty(login, decode(parts.group(login), false));
      }
    }
    for (String parameter : Objects.requireNonNullElse(parts.group("query"), "").split("&", -1)) {
      String[] pair = parameter.split("=", 2);
      if (pair.length == 2) {
        DriverParameters.set(properties, pair[0], decode(pair[1], parts.group("jdbc") != null));
      } else if (!parameter.isEmpty()) {
        throw malformed();
      }
    }
    String name = Objects.requireNonNullElse(parts.group("name"), "").replace("+", "%2B");
    PostgresDatabase database = new PostgresDatabase(parts.group("hosts") + "/" + name, properties);
    if (!new Driver().acceptsURL(database.jdbcUrl())) {
      throw malformed();
    }
    return database;
  }

  /**
   * Logs in, and makes or updates the tables. The store does so too, but waits where this throws.
   *
   * @throws SQLException with a sentence that names the cause and the cure
   */
  public void prepare() throws SQLException {
    try {
      connectToWrite().close();
    } catch (SQLException e) {
      throw new SQLException(
          "%s cannot be used (%s). %s".formatted(this, reason(e), cure(e)), e.getSQLState(), e);
    }
  }

  /** Returns a warning if the URL has parameters that the driver ignores. */
  public List<String> warnings() {
    List<String> unknown = DriverParameters.unknown(properties);
    return unknown.isEmpty()
        ? List.of()
        : List.of(
            "Warning: PostgreSQL's JDBC driver ignores %s in --postgres. Use the driver's own parameters."
                .formatted(String.join(", ", unknown)));
  }

  /**
   * Connects to the server of a list that takes writes, with the tables as new as the user may make
   * them.
   */
  public Connection connectToWrite() throws SQLException {
    Properties primary = new Properties();
    primary.putAll(properties);
    if (address.contains(",")) {
      primary.setProperty(DriverParameters.TARGET, "primary");
    }
    Connection connection = connect(primary);
    try {
      if (isMigrationPostponed()) {
        Migrations.apply(connection, false);
      } else {
        migrated(Migrations.apply(connection, true));
      }
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  /** Tells whether another session's lock kept the last try from updating the tables. */
  public synchronized boolean isMigrationPostponed() {
    return nextMigration != null;
  }

  /**
   * Returns the lock or the taken name that keeps the tables from being updated, and its cure, fit
   * to follow "because". It is null if they are new, or if the user only lacks a right.
   */
  public synchronized @Nullable String migrationObstacle() {
    if (nextMigration != null) {
      return "another session, such as a long query or pg_dump, holds a lock on the tables. Wait for it, or end it.";
    }
    return takenName == null
        ? null
        : "a name is taken (%s). Rename your table or column, which the store leaves alone."
            .formatted(takenName);
  }

  /** Tries a postponed migration again if it is time to. No transaction may be open. */
  public void retryMigration(Connection connection) throws SQLException {
    if (claimRetry()) {
      migrated(Migrations.apply(connection, true));
    }
  }

  private synchronized boolean claimRetry() {
    boolean due = nextMigration != null && Instant.now().isAfter(nextMigration);
    if (due) {
      nextMigration = Instant.now().plus(MIGRATION_PAUSE);
    }
    return due;
  }

  private synchronized void migrated(@Nullable SQLException obstacle) {
    boolean locked = obstacle != null && Migrations.LOCKED.equals(obstacle.getSQLState());
    nextMigration = locked ? Instant.now().plus(MIGRATION_PAUSE) : null;
    takenName = obstacle != null && Migrations.isNameTaken(obstacle) ? reason(obstacle) : null;
  }

  /** Opens a connection that does not commit by itself. */
  public Connection connect() throws SQLException {
    return connect(properties);
  }

  private Connection connect(Properties settings) throws SQLException {
    // DriverManager does not see a driver in the class loader of a job's jar.
    Connection connection = Objects.requireNonNull(new Driver().connect(jdbcUrl(), settings));
    connection.setAutoCommit(false);
    return connection;
  }

  Properties properties() {
    return properties;
  }

  /** Tells a server that is away, starting or overloaded from one that refuses. */
  public static boolean isOutage(SQLException failure) {
    return String.valueOf(failure.getSQLState())
        .matches("(?!08004)(08|40|53|55|57|58).*|25006|25P03");
  }

  /** Returns the server's or the driver's own words, fit to stand inside a sentence. */
  public static String reason(SQLException failure) {
    SQLException first = Objects.requireNonNullElse(failure.getNextException(), failure);
    String line = String.valueOf(first.getMessage()).lines().findFirst().orElse("");
    if (first.getCause() instanceof IOException cause) {
      line = cause instanceof UnknownHostException ? "unknown host" : cause.getMessage();
    }
    return Objects.requireNonNullElse(line, "the connection was closed")
        .replaceAll("^(FATAL|ERROR): |\\.$", "");
  }

  private static String cure(SQLException failure) {
    return switch (String.valueOf(failure.getSQLState())) {
      case "28P01", "28000", "08004" -> "Check the user, the password and sslmode in its URL.";
      case "3D000" -> "Create the database, or correct its name.";
      case "42501", "3F000" -> "Let the user create and write tables in a schema that exists.";
      case "42P07" -> "Choose another schema with currentSchema=NAME in its URL.";
      case Migrations.LOCKED -> "Wait for the session that has locked its tables, or end it.";
      case Migrations.NEWER_SCHEMA -> "Upgrade hrvstream, or use another database.";
      case Migrations.WRONG_ENCODING -> "Create the database with ENCODING 'UTF8'.";
      default -> "Check that it is running, and the host and port in its URL.";
    };
  }

  private String jdbcUrl() {
    return "jdbc:postgresql://" + address;
  }

  /** A plus is a space to the JDBC driver, and a plus to psql. */
  private static String decode(String text, boolean plusIsSpace) {
    try {
      return URLDecoder.decode(plusIsSpace ? text : text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotingThePassword) {
      throw malformed();
    }
  }

  private static IllegalArgumentException malformed() {
    return new IllegalArgumentException(
        "postgres must be postgresql://USER:PASSWORD@HOST:PORT/DATABASE or jdbc:postgresql://HOST:PORT/DATABASE?user=USER. In a password, write / ? & % as %2F %3F %26 %25.");
  }

  @Override
  public String toString() {
    return "PostgreSQL at " + address;
  }
}
