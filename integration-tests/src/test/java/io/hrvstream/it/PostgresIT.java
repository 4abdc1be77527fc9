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
import org.junit.jupiter.api.Test;

/** The job and the database are killed in turn, and the tables must equal the topics. */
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

      killWithRowsThatKafkaNeverCommitted();
      crashTheDatabaseUnderTheJob();
      partitionAsTheManualSays();
      resumeWithoutAndWithTheDatabase();
      assertTablesEqualTopics();

      database.sql("INSERT INTO hrv_migrations VALUES (999)");
      assertRefused(database.url(FROM_FILE), "version 999");
    }
  }

  private void killWithRowsThatKafkaNeverCommitted() throws Exception {
    broker.publish(minutes(0, 30));
    broker.publish(List.of(new Beats("a\0b", 1_000_000, new long[] {800_000}, 0, "", "")));
    Launched run = run("--checkpoint-interval 5m");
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
    run.await(
        "open alerts, before any checkpoint",
        () ->
            count("hrv_alerts WHERE state = 'raised' AND rule = 'high_heart_rate'")
                == STARTS.size());
    run.await("windows, before any checkpoint", () -> count("hrv_windows") > 0);
    run.kill();
    // What a run leaves that cut its revisions otherwise than the replay will.
    database.sql("UPDATE hrv_windows SET revision = revision + beats % 2, mean_hr_bpm = -1");
  }

  private void crashTheDatabaseUnderTheJob() throws Exception {
    Launched run = run("--checkpoint-interval 500ms");
    run.await("the replay", () -> count("hrv_windows WHERE mean_hr_bpm = -1") == 0);
    database.crash();
    broker.publish(minutes(30, 60));
    run.awaitNote("Warning: PostgreSQL at .* takes no results");
    assertRefused(database.url(FROM_FILE), "Connection refused");
    database.start();
    run.awaitNote("takes results again");
    run.await(
        "cleared alerts",
        () ->
            count("hrv_alerts WHERE state = 'cleared' AND rule = 'high_heart_rate'")
                == STARTS.size());
    // Each patient's revisions have their own timer, and the next run writes to Kafka alone.
    run.await("every patient's revised and newest windows", () -> caughtUp() == STARTS.size());
    assertThat(run.stop().err()).doesNotContain("failed", "k7");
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
    assertThat(count("pg_partitioned_table")).isOne();
  }

  private void resumeWithoutAndWithTheDatabase() throws Exception {
    assertThat(resumed(broker.hrvstream(RUN))).contains("Resuming from").doesNotContain("failed");
    broker.publish(minutes(60, 65));
    String jdbc = database.jdbcUrl() + "?user=care&password=" + FROM_FILE;
    assertThat(broker.hrvstream(RUN + " --until-end", "--postgres", jdbc).awaitExit(0).err())
        .contains("Resuming from")
        .doesNotContain("failed");
  }

  /** Stops at once. The savepoint waits until the job runs. */
  private static String resumed(Launched run) throws Exception {
    run.awaitNote("web UI");
    return run.stop().err();
  }

  private void assertTablesEqualTopics() throws Exception {
    List<WindowResult> windows = Tables.read(database, "hrv_windows", WindowResult.class);
    assertThat(windows)
        .containsExactlyInAnyOrderElementsOf(
            Tables.last(Windows.parse(broker.committed("hrv-windows")), Windows::identity));
    assertThat(windows).extracting(WindowResult::getPatientId).hasSameElementsAs(STARTS.keySet());

    List<DailySummary> days = Tables.parse(broker.committed("hrv-daily"), DailySummary.class);
    assertThat(Tables.read(database, "hrv_daily", DailySummary.class))
        .hasSizeGreaterThan(STARTS.size())
        .containsExactlyInAnyOrderElementsOf(
            Tables.last(days, day -> day.getPatientId() + day.getDay()));

    List<Alert> alerts = Tables.parse(broker.committed("hrv-alerts"), Alert.class);
    assertThat(Tables.read(database, "hrv_alerts", Alert.class))
        .containsExactlyInAnyOrderElementsOf(Tables.last(alerts, Alert::getAlertId));
    assertThat(count("hrv_alerts WHERE state = 'cleared' AND raised_time < time")).isPositive();
    assertThat(broker.committed("hrv-rejected")).singleElement().asString().contains("NUL");
  }

  private void assertRefused(String url, String cause) throws Exception {
    assertThat(broker.hrvstream("run --state-dir refused", "--postgres", url).awaitExit(1).err())
        .hasLineCount(1)
        .contains(cause)
        .doesNotContain("not-it-42", "k7");
  }

  private Launched run(String flags) throws Exception {
    return broker.hrvstream(RUN + " " + flags, "--postgres", database.url(FROM_FILE));
  }

  private int count(String rows) throws Exception {
    return Integer.parseInt(database.sql("SELECT count(*) FROM " + rows).get(0));
  }

  /** An hour of beats closes the windows that end at minutes 1 to 59. */
  private int caughtUp() throws Exception {
    return count(
        """
        (SELECT FROM hrv_windows GROUP BY patient_id
         HAVING max(revision) > 0 AND count(*) >= 59) AS patients""");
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
