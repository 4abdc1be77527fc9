package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.WindowResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The job and the database are killed in turn, and the tables must equal the topics. */
@Tag("long")
class PostgresIT extends ShellFixture {
  private static final String RUN = "run --silence 1h --web-port 0 --parallelism 2";
  private static final String FROM_FILE = "${file:password}";
  private static final Instant EVENING = Instant.parse("2024-03-01T23:20:00Z");
  private static final Map<String, Instant> STARTS =
      Map.of(
          "O'Brien\"; DROP TABLE hrv_windows; --",
          EVENING,
          "💓 \\ {a,b} ?\n$1",
          EVENING,
          "心".repeat(256),
          EVENING,
          "1900",
          Instant.parse("1900-01-01T00:01:00Z"));

  private Database database;
  private Broker broker;

  @Test
  void tablesEqualTopicsAfterAKilledJobAndADatabaseCrash() throws Exception {
    try (Database started = Database.started()) {
      database = started;
      Files.writeString(shell.folder().resolve("password"), Database.PASSWORD);
      broker = shell.broker();
      assertRefused(database.url("not-it-42"), "password authentication failed");

      killTheJobWithItsStore();
      resumeWhileTheDatabaseIsAway();
      partitionAsTheManualSays();
      resumeWithoutAndWithTheDatabase();
      assertTablesEqualTopics();

      database.sql("INSERT INTO hrv_migrations VALUES (999)");
      assertRefused(database.url(FROM_FILE), "version 999");
    }
  }

  private void killTheJobWithItsStore() throws Exception {
    broker.publish(minutes(0, 30));
    broker.publish(List.of(new Beats("a\0b", 1_000_000, new long[] {800_000}, 0, "", "")));
    Launched run = run();
    run.awaitNote("web UI");
    Tables.assertColumns(database, "hrv_windows", WindowResult.getClassSchema(), "writer");
    Tables.assertColumns(database, "hrv_daily", DailySummary.getClassSchema(), "writer");
    Tables.assertColumns(
        database,
        "hrv_alerts",
        Alert.getClassSchema(),
        "raised_time?",
        "raised_value?",
        "raised_message?");
    run.await("open alerts", () -> racing("raised") == STARTS.size());
    run.await("windows", () -> database.count("hrv_windows") > 0);
    run.kill();
  }

  /** A first run is refused without its database, but one that people may rely on starts. */
  private void resumeWhileTheDatabaseIsAway() throws Exception {
    database.crash();
    assertRefused(database.url(FROM_FILE), "Connection refused");
    broker.publish(minutes(30, 60));
    Launched run = run();
    run.awaitNote("Warning: PostgreSQL at .* takes no results");
    run.await("cleared alerts on Kafka", () -> broker.written("hrv-alerts") >= 2 * STARTS.size());
    database.start();
    run.awaitNote("takes results again");
    run.await("cleared alerts", () -> racing("cleared") == STARTS.size());
    assertThat(run.stop().err()).doesNotContain("failed", "k7", "no row yet");
    assertThat(shell.folder().resolve("hrvstream-state/hrvstream.0.log"))
        .content()
        .doesNotContain("k7/Qz", "k7%2FQz");
  }

  private void partitionAsTheManualSays() throws Exception {
    String manual = Files.readString(Path.of("../docs/postgres.md"));
    for (MatchResult example :
        Pattern.compile("(?s)```sql(.*?)```").matcher(manual).results().toList()) {
      if (!example.group(1).contains("DELETE")) {
        database.sql(example.group(1));
      }
    }
    assertThat(database.count("pg_partitioned_table")).isOne();
  }

  /** The results of a run without the database get their rows from the next run with it. */
  private void resumeWithoutAndWithTheDatabase() throws Exception {
    broker.publish(minutes(60, 63));
    broker.hrvstream(RUN + " --until-end").awaitExit(0);
    broker.publish(minutes(63, 65));
    String jdbc = database.jdbcUrl() + "?user=care&password=" + FROM_FILE;
    assertThat(broker.hrvstream(RUN + " --until-end", "--postgres", jdbc).awaitExit(0).err())
        .contains("Resuming from")
        .doesNotContain("failed");
  }

  private void assertTablesEqualTopics() throws Exception {
    Tables.assertEqualTopics(database, broker);
    assertThat(database.sql("SELECT patient_id FROM hrv_windows"))
        .hasSameElementsAs(STARTS.keySet());
    assertThat(database.count("hrv_daily")).isGreaterThan(STARTS.size());
    assertThat(database.count("hrv_alerts WHERE state = 'cleared' AND raised_time < time"))
        .isPositive();
    assertThat(broker.committed("hrv-rejected")).singleElement().asString().contains("NUL");
  }

  private void assertRefused(String url, String cause) throws Exception {
    assertThat(broker.hrvstream("run --state-dir refused", "--postgres", url).awaitExit(1).err())
        .hasLineCount(1)
        .contains(cause)
        .doesNotContain("not-it-42", "k7");
  }

  private Launched run() throws Exception {
    return broker.hrvstream(
        RUN + " --checkpoint-interval 500ms", "--postgres", database.url(FROM_FILE));
  }

  private int racing(String state) throws Exception {
    return database.count("hrv_alerts WHERE rule = 'high_heart_rate' AND state = '" + state + "'");
  }

  /** The heart races until minute 30. The beats of minute 3 are uploaded at minute 45. */
  private static List<Beats> minutes(int from, int to) {
    List<Beats> events = new ArrayList<>();
    STARTS.forEach(
        (patient, start) -> {
          Random random = new Random(1);
          long micros = 0;
          for (int beat = 0; micros < 3_900_000_000L; beat += 10) {
            long minute = micros / 60_000_000;
            long[] rr = new long[10];
            for (int i = 0; i < rr.length; i++) {
              double swing = 1 + 0.02 * Math.sin(micros / 7e5) + 0.004 * random.nextGaussian();
              rr[i] = Math.round((minute < 30 ? 380_000 : 850_000) * swing);
              micros += rr[i];
            }
            long due = minute == 3 ? 45 : minute;
            if (due >= from && due < to) {
              events.add(
                  new Beats(patient, start.toEpochMilli() * 1000 + micros, rr, beat, "", ""));
            }
          }
        });
    return events;
  }
}
