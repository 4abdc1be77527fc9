package io.hrvstream.benchmarks.job;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.internal.windows.WindowAnalyzer;
import io.hrvstream.recordings.internal.simulation.Fleet;
import io.hrvstream.schemas.WindowResult;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "store",
    description = "The rows a second of 'store', against PostgreSQL's own COPY.")
final class StoreLoad implements Callable<Integer> {
  private static final String SCHEMA = "hrvstream_benchmark";
  private static final int WEARERS = 300;

  @Parameters(
      paramLabel = "JDBC_URL",
      description = "A database in which it may make and drop the schema " + SCHEMA + ".")
  String url = "";

  @Option(names = "--patients")
  int patients = 100_000;

  @Option(names = "--minutes")
  int minutes = 10;

  @Override
  public Integer call() throws Exception {
    Path folder = JobBenchmarks.scratch();
    String inSchema = url + (url.contains("?") ? "&" : "?") + "currentSchema=" + SCHEMA;
    try (Connection database = DriverManager.getConnection(inSchema);
        Statement sql = database.createStatement();
        Child kafka = Child.hrvstream(folder, "broker --port 0")) {
      sql.execute("CREATE SCHEMA " + SCHEMA);
      try {
        String broker = kafka.await("ready at (\\S+:\\d+)");
        publish(broker);
        sql.execute("CHECKPOINT");
        long began = System.nanoTime();
        Child.hrvstream(
                folder,
                "store --until-end --postgres " + inSchema + " --bootstrap-servers " + broker)
            .await("(Wrote \\S+ records)");
        double stored = rateSince(began);
        System.out.printf(Locale.ROOT, "store, with its start: %,.0f rows a second%n", stored);
        for (String format : List.of("text", "binary")) {
          double copied = copy(database, format, folder.resolve("rows"));
          System.out.printf(
              Locale.ROOT,
              "COPY as %s: %,.0f rows a second; store has %.2f of that%n",
              format,
              copied,
              stored / copied);
        }
      } finally {
        sql.execute("DROP SCHEMA " + SCHEMA + " CASCADE");
      }
    }
    return 0;
  }

  /** Sends the windows of a few simulated wearers under every patient's id, minute by minute. */
  private void publish(String broker) {
    Fleet fleet = Fleet.mixed(1, WEARERS, Instant.EPOCH, 30);
    List<IntervalSeries> wearers =
        IntStream.range(0, WEARERS)
            .mapToObj(i -> fleet.truth(i, Instant.ofEpochSecond(60L * (minutes + 5))).measured())
            .toList();
    WindowAnalyzer analyzer = new WindowAnalyzer(Profile.named("standard"));
    try (Publisher publisher = new Publisher(broker)) {
      for (int minute = 0; minute < minutes; minute++) {
        long start = minute * 60_000_000L;
        List<WindowResult> windows =
            wearers.stream()
                .map(beats -> analyzer.analyze("", beats, start, start + 300_000_000, 0))
                .toList();
        for (int patient = 0; patient < patients; patient++) {
          WindowResult window = windows.get(patient % WEARERS);
          window.setPatientId(Wearers.id(patient));
          publisher.send(window);
        }
      }
    }
  }

  /** Writes the table's rows to a file, empties it, and returns the rate of copying them back. */
  private double copy(Connection database, String format, Path file)
      throws SQLException, IOException {
    CopyManager copier = database.unwrap(PGConnection.class).getCopyAPI();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      copier.copyOut("COPY hrv_windows TO STDOUT (FORMAT " + format + ")", out);
    }
    try (Statement sql = database.createStatement();
        InputStream in = Files.newInputStream(file)) {
      sql.execute("TRUNCATE hrv_windows");
      sql.execute("CHECKPOINT");
      long began = System.nanoTime();
      long rows = copier.copyIn("COPY hrv_windows FROM STDIN (FORMAT " + format + ")", in);
      if (rows != (long) patients * minutes) {
        throw new IllegalStateException("The store has written " + rows + " rows.");
      }
      return rateSince(began);
    }
  }

  private double rateSince(long beganNanos) {
    return 1e9 * patients * minutes / (double) (System.nanoTime() - beganNanos);
  }
}
