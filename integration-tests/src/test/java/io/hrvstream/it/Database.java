package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A real PostgreSQL on loopback, in a folder of its own. Closing it removes both. */
final class Database implements AutoCloseable {
  static final String PASSWORD = "k7/Qz+x@9 w";

  /** Debian keeps the server's programs here, off the PATH. */
  private static final File VERSIONS = new File("/usr/lib/postgresql");

  private final Path folder = Files.createTempDirectory("hrvstream-postgres");
  private final int port = Shell.freePort();
  private final Path programs;

  private Database(Path programs) throws IOException {
    this.programs = programs;
  }

  /** Starts it, or skips the test. */
  static Database started() throws Exception {
    Optional<Path> programs =
        Stream.concat(
                Stream.of(System.getenv("PATH").split(File.pathSeparator)).map(Path::of),
                Stream.ofNullable(VERSIONS.listFiles())
                    .flatMap(Stream::of)
                    .map(version -> version.toPath().resolve("bin")))
            .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
            .findFirst();
    assumeTrue(programs.isPresent(), "Install PostgreSQL's server, so that initdb is on the PATH.");
    Database database = new Database(programs.get().resolve("initdb").toRealPath().getParent());
    database.create();
    database.start();
    return database;
  }

  /** Returns the URL in the form that psql takes. */
  String url(String password) {
    return "postgresql://care:%s@127.0.0.1:%d/postgres".formatted(password, port);
  }

  /** Returns the URL for JDBC, without a login. */
  String jdbcUrl() {
    return "jdbc:postgresql://127.0.0.1:%d/postgres".formatted(port);
  }

  /** Returns the URL with a reference to the password, which it writes to the shell's folder. */
  String urlFor(Shell shell) throws IOException {
    Files.writeString(shell.folder().resolve("password"), PASSWORD);
    return url("${file:password}");
  }

  int count(String rows) throws SQLException {
    return Integer.parseInt(sql("SELECT count(*) FROM " + rows).get(0));
  }

  /** Starts again as a standby, which answers queries and takes no writes. */
  void becomeStandby() throws IOException {
    asOwner("pg_ctl", "stop", "-w", "-D", "data");
    Files.createFile(folder.resolve("data/standby.signal"));
    start();
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  /** Runs a statement, and returns the first column of what it gives. */
  List<String> sql(String text) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(jdbcUrl(), "care", PASSWORD);
        Statement statement = connection.createStatement()) {
      if (statement.execute(text)) {
        ResultSet rows = statement.getResultSet();
        while (rows.next()) {
          values.add(rows.getString(1));
        }
      }
    }
    return values;
  }

  /** Writes all tables and rows as SQL, gzipped. */
  void dump(Path file) throws IOException {
    client("pg_dump", "--no-owner", "--compress=9", "--file", file.toString());
  }

  /** Returns all tables and rows as SQL. */
  String dumpText() throws IOException {
    Path file = folder.resolve("all.sql");
    client("pg_dump", "--file", file.toString());
    return Files.readString(file);
  }

  void restore(Path dump) throws IOException {
    Path script = folder.resolve("dump.sql");
    try (InputStream sql = new GZIPInputStream(Files.newInputStream(dump))) {
      // Older versions of psql do not know these two commands.
      String text = new String(sql.readAllBytes(), StandardCharsets.UTF_8);
      Files.writeString(script, text.replaceAll("(?m)^\\\\(un)?restrict .*", ""));
    }
    client("psql", "--set=ON_ERROR_STOP=1", "--file", script.toString());
  }

  private void client(String program, String... arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of(programs.resolve(program).toString()));
    words.addAll(List.of(arguments));
    words.add(url(URLEncoder.encode(PASSWORD, StandardCharsets.UTF_8).replace("+", "%20")));
    run(words);
  }

  void start() throws IOException {
    String options = "-p " + port + " -h 127.0.0.1 -c unix_socket_directories= -c fsync=off";
    asOwner("pg_ctl", "start", "-w", "-D", "data", "-l", "server.log", "-o", options);
  }

  /** Ends the server without a shutdown, so that its next start is a recovery. */
  void crash() throws IOException {
    asOwner("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
  }

  private void create() throws IOException {
    Files.writeString(folder.resolve("password"), PASSWORD);
    if (Shell.IS_ROOT) {
      run(List.of("chown", "-R", "65534:65534", "."));
    }
    asOwner(
        "initdb -D data -U care --pwfile password -A scram-sha-256 -E UTF8 --no-locale -N"
            .split(" "));
  }

  /** PostgreSQL does not run as root, so root runs it as nobody. */
  private void asOwner(String... command) throws IOException {
    List<String> words = new ArrayList<>(Shell.AS_ORDINARY_USER);
    words.add(programs.resolve(command[0]).toString());
    words.addAll(List.of(command).subList(1, command.length));
    run(words);
  }

  private void run(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    List<String> said = process.inputReader().lines().toList();
    assertThat(process.onExit().join().exitValue()).as("%s said %s", command, said).isZero();
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(folder.resolve("data/postmaster.pid"))) {
      crash();
    }
    run(List.of("rm", "-r", folder.toString()));
  }
}
