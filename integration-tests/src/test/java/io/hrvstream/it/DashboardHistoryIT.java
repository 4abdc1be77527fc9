package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.junit.jupiter.api.Test;

class DashboardHistoryIT extends ShellFixture {
  private static final String ID = "O'Brien; --";
  private static final String ROWS =
      """
      INSERT INTO hrv_windows (patient_id, profile, window_start, window_end, revision, settings_id,
        quality, reasons, beats, coverage, corrected_share, ectopic_beats, missed_beats, extra_beats,
        rmssd_ms, bands, writer)
      SELECT 'O''Brien; --', 'standard', t, t + interval '5 minutes', 0, w::text, 'good',
        '{burg_fallback}', 300, 1, 0, 0, 0, 0, 10 * w, '[]', w
      FROM generate_series(timestamptz '2024-03-01 00:00Z', '2024-03-01 02:00Z', '1 minute') t,
        generate_series(1, 2) w;
      INSERT INTO hrv_alerts VALUES ('a', 'O''Brien; --', 'tachycardia', 'cleared', 'warning',
        '2024-03-01 01:50Z', '2024-03-01 01:30Z', NULL, NULL, NULL, NULL, 'Over.', false,
        '2024-03-01 01:40Z', NULL, 'Fast.');
      INSERT INTO hrv_daily (patient_id, day, time_zone, day_start, day_end, revision, complete,
        quality, reasons, beats, wear_time_s, analyzed_time_s, sdnn_ms, ectopic_beats, missed_beats,
        extra_beats, irregular_share, writer)
      VALUES ('O''Brien; --', '2024-03-01', 'UTC', '2024-03-01Z', '2024-03-02Z', 0, true, 'good',
        '{}', 7200, 7200, 7200, 141, 0, 0, 0, 0, 1)
      """;
  private static final String AS_IN_FIRST_RELEASE =
      """
      ALTER TABLE hrv_windows DROP IF EXISTS sensor CASCADE, DROP IF EXISTS device_id CASCADE,
        DROP IF EXISTS rmssd_low_ms CASCADE, DROP IF EXISTS rmssd_high_ms CASCADE,
        DROP IF EXISTS timing_noise_ms CASCADE
      """;
  private static final String MIGRATED =
      """
      ALTER TABLE hrv_windows ADD sensor text, ADD device_id text, ADD rmssd_low_ms float8,
        ADD rmssd_high_ms float8, ADD timing_noise_ms float8;
      UPDATE hrv_windows SET sensor = 'ppg', device_id = 'ring', rmssd_ms = 31, rmssd_low_ms = 28,
        rmssd_high_ms = 35, timing_noise_ms = 7.5 WHERE window_start > '2024-03-01 01:50Z'
      """;

  @Test
  void commandReadsHistoryAndOutlivesTheDatabase() throws Exception {
    try (Database database = Database.started()) {
      String url =
          database.url(
              URLEncoder.encode(Database.PASSWORD, StandardCharsets.UTF_8).replace("+", "%20"));
      PostgresDatabase.at(url).prepare();
      database.sql(AS_IN_FIRST_RELEASE);
      database.sql(ROWS);
      Broker broker = shell.broker(TopicRights.BROKER_FLAGS);
      Launched dashboard = broker.hrvstream("dashboard --port 0 --postgres " + url);
      String address = dashboard.awaitNote("dashboard is at (\\S+)").group(1);
      URI patient =
          URI.create(
              address + "api/patient?hours=1&id=" + URLEncoder.encode(ID, StandardCharsets.UTF_8));

      JsonNode past = new ObjectMapper().readTree(get(patient).body());
      assertThat(past.path("windows").findValuesAsText("rmssd_ms"))
          .hasSize(60)
          .containsOnly("20.0");
      assertThat(past.at("/windows/0/window_start").asText()).isEqualTo("2024-03-01T01:01:00Z");
      assertThat(past.at("/windows/0/reasons/0").asText()).isEqualTo("burg_fallback");
      assertThat(past.at("/alerts/0").toString())
          .contains(
              "\"raised\":\"2024-03-01T01:40:00Z\"",
              "\"cleared\":\"2024-03-01T01:50:00Z\"",
              "Fast.");
      assertThat(past.at("/days/0").toString())
          .contains("\"day\":\"2024-03-01\"", "\"sdnn_ms\":141.0");
      assertThat(past.path("truncated").asBoolean()).isFalse();
      assertThat(past.path("windows").findValuesAsText("sensor")).containsOnly("null");

      database.sql(MIGRATED);
      past = new ObjectMapper().readTree(get(patient).body());
      assertThat(past.at("/windows/59").toString())
          .endsWith(
              """
              "sensor":"ppg","device_id":"ring","rmssd_low_ms":28.0,"rmssd_high_ms":35.0,\
              "timing_noise_ms":7.5,"settings_id":"2"}""");
      assertThat(past.path("baseline_rmssd_ms").asDouble()).as("of the ring alone").isEqualTo(31);

      dashboard.await(
          "the search", () -> get(patient.resolve("fleet?q=brien")).body().contains(ID));
      assertViewersWaitTheirTurn(database, patient);
      assertErasureHidesStoredRows(broker, dashboard, patient);

      database.crash();
      assertThat(get(URI.create(address + "api/patient?id=other")).statusCode()).isEqualTo(503);
      assertThat(get(URI.create(address + "api/fleet")).statusCode()).isEqualTo(200);
      dashboard.stop();
    }
  }

  private static void assertViewersWaitTheirTurn(Database database, URI patient) throws Exception {
    HttpClient client = HttpClient.newHttpClient();
    var request = HttpRequest.newBuilder(patient).build();
    var answers =
        Stream.generate(() -> client.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
            .limit(8);
    FutureTask<List<String>> lock =
        new FutureTask<>(
            () -> database.sql("DO $$ BEGIN LOCK hrv_windows; PERFORM pg_sleep(2); END $$"));
    new Thread(lock).start();

    assertThat(answers.toList())
        .allSatisfy(
            answer -> assertThat(answer.get().body()).contains("\"history_error\":null", "ring"));
    lock.get();
  }

  /** No store runs, so the rows stay in the database. */
  private static void assertErasureHidesStoredRows(Broker broker, Launched dashboard, URI patient)
      throws Exception {
    try (KafkaTopics topics = new KafkaTopics(new KafkaConnection(broker.address()));
        KeyedRecords records = new KeyedRecords(broker)) {
      topics.createMissing(List.of(Topic.PATIENTS));
      records.erase(ID);
      dashboard.await("the erasure", () -> get(patient).statusCode() == 404);

      records.entry(ID, "'labels': {'team': 'north'}");
      dashboard.await("the new entry", () -> get(patient).statusCode() == 200);
      assertThat(get(patient.resolve("fleet?q=brien")).body()).doesNotContain("2024");
      assertThat(get(patient).body()).contains("north").doesNotContain("2024");

      TopicRights.grant(broker, KeyedRecords.PATIENTS, AclOperation.WRITE);
      dashboard.await(
          "the loss of the right",
          () -> {
            records.entry("unseen", "'status': 'discharged'");
            return get(patient.resolve("status")).body().contains("\"entries_denied\":true");
          });
      dashboard.awaitNote("lacks the right Read on hrv-patients");
    }
  }

  private static HttpResponse<String> get(URI address) throws Exception {
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
  }
}
