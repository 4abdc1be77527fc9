package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.PatientEntry;
import io.hrvstream.schemas.WindowResult;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How the store erases patients, on results that the test writes to the topics. */
@Tag("long")
class StoreErasureIT extends StoreFixture {
  private static final String ALL_ROWS =
      """
      (SELECT patient_id FROM hrv_windows UNION ALL SELECT patient_id FROM hrv_alerts UNION ALL
       SELECT patient_id FROM hrv_daily UNION ALL SELECT patient_id FROM hrv_patients) AS everything""";

  /** Keeps the rows of p1 at the commit, times out on p100, and makes each deletion slow. */
  private static final String OBSTACLES =
      """
      CREATE TABLE notes AS SELECT * FROM hrv_windows WHERE patient_id = 'p1';
      ALTER TABLE notes ADD FOREIGN KEY (patient_id, window_start, profile, settings_id)
        REFERENCES hrv_windows (patient_id, window_start, profile, settings_id)
        DEFERRABLE INITIALLY DEFERRED;
      CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF OLD.patient_id = 'p100' THEN RAISE query_canceled; END IF;
        PERFORM pg_sleep(0.02); RETURN OLD; END $$;
      CREATE TRIGGER slowed BEFORE DELETE ON hrv_windows FOR EACH ROW EXECUTE FUNCTION slow()""";

  @Test
  void anErasureAmidRivalsAndAKillLeavesNoRow() throws Exception {
    store(" --until-end").awaitExit(0);
    List<byte[]> values = new ArrayList<>();
    for (int minute = 0; minute < 30_000; minute++) {
      Instant start = Instant.ofEpochSecond(60L * minute);
      String id = minute % 100 == 0 ? "kept" : "gone";
      values.add(
          avro(WindowResult.newBuilder(WINDOW).setPatientId(id).setWindowStart(start).build()));
    }
    send(values);
    sendWindows(110);
    try (KeyedRecords records = new KeyedRecords(broker)) {
      Launched doomed = store("");
      doomed.await(
          "more rows than one statement deletes", () -> database.count("hrv_windows") > 21_000);
      records.erase("gone");
      doomed.await(
          "the note", () -> database.count("hrv_erasures WHERE table_name = 'hrv_windows'") > 0);
      doomed.kill();
    }
    Launched rival = store(" --until-end");
    store(" --until-end").awaitExit(0);
    rival.awaitExit(0);

    assertThat(
            database.sql("SELECT patient_id FROM hrv_windows WHERE sensor IS DISTINCT FROM 'ppg'"))
        .hasSize(300)
        .containsOnly("kept");
    assertObstaclesHoldUpNeitherOtherErasuresNorResults();
  }

  private void assertObstaclesHoldUpNeitherOtherErasuresNorResults() throws Exception {
    database.sql(OBSTACLES);
    try (KeyedRecords records = new KeyedRecords(broker)) {
      for (int i = 1; i <= sent; i++) {
        records.erase("p" + i);
      }
    }
    database.sql(
        """
        CREATE TABLE seen (others bigint);
        CREATE FUNCTION see() RETURNS trigger LANGUAGE plpgsql AS
          $$ BEGIN INSERT INTO seen SELECT count(*) FROM hrv_windows; RETURN NEW; END $$;
        CREATE TRIGGER seen BEFORE INSERT ON hrv_windows FOR EACH ROW EXECUTE FUNCTION see()""");
    sendWindows(1);

    try (Connection other = holdingLock("notes IN ACCESS SHARE MODE");
        Statement sql = other.createStatement()) {
      sql.execute("SELECT 1 FROM hrv_windows WHERE patient_id = 'p101' FOR UPDATE");
      assertThat(store(" --until-end").awaitExit(1).err())
          .contains("ERASURE PENDING: hrv_windows still holds rows of p1, p100, p101. ")
          .contains("foreign key")
          .doesNotContain("takes no results");
    }
    assertThat(database.sql("SELECT patient_id FROM " + OPTICAL_ROWS))
        .containsExactlyInAnyOrder("p1", "p100", "p101", "p111");
    assertThat(database.count("seen WHERE others > 303"))
        .as("rows written amid the erasure")
        .isOne();
  }

  @Test
  void anErasedPatientLeavesOnlyAnIdAndNoReplayBringsTheRowsBack() throws Exception {
    store(" --until-end").awaitExit(0);
    database.sql(AUDIT);
    Tables.assertColumns(database, "hrv_patients", PatientEntry.getClassSchema());
    try (KeyedRecords records = new KeyedRecords(broker)) {
      records.entry("early", "'labels': {'name': 'secret'}");
      sendResults(records, "early", "secret");
      records.erase("early");
      records.entry("gone", "'labels': {'name': 'secret'}, 'time_zone': 'Asia/Tokyo'");
      sendResults(records, "gone", "secret");
      sendResults(records, "back", "secret");
      records.entry("kept", "'alerts': {'low_heart_rate': {'below': 35}}, 'devices': ['ring-*']");
      records.entry("kept", "'alerts': {'low_heart_rate': {'below': 'slow'}}");
      sendResults(records, "kept", "open");
      records.entry("removed", "'status': 'paused', 'paused_until': '2030-01-01T00:00:00Z'");

      Launched running = store(" --metrics-port 0");
      running.await("the rows", () -> database.count(ALL_ROWS) == 13);
      assertThat(database.sql("SELECT patient_id FROM writes")).doesNotContain("early");
      assertThat(database.dumpText()).contains("secret", "Asia/Tokyo", "2030-01-01");

      records.erase("gone");
      sendResults(records, "gone", "secret");
      records.erase("back");
      sendResults(records, "back", "secret");
      records.entry("back", "'status': 'active'");
      sendResults(records, "back", "anew");
      records.tombstone("removed");
      assertThat(store(" --until-end").awaitExit(0).err()).doesNotContain("skips records");
      assertErased();
      assertThat(running.metrics()).doesNotContainPattern("(?m)^hrv_postgres_lost\\S+ [1-9]");
      running.stop();
    }

    // As compaction does in time, this drops the record that erased the patient who came back.
    try (Admin admin = broker.admin()) {
      ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, KeyedRecords.PATIENTS);
      AlterConfigOp deletable =
          new AlterConfigOp(
              new ConfigEntry("cleanup.policy", "compact,delete"), AlterConfigOp.OpType.SET);
      admin.incrementalAlterConfigs(Map.of(topic, List.of(deletable))).all().get();
      TopicPartition entries = new TopicPartition(KeyedRecords.PATIENTS, 0);
      admin.deleteRecords(Map.of(entries, RecordsToDelete.beforeOffset(8))).all().get();
    }
    database.sql("DELETE FROM hrv_offsets");
    store(" --until-end").awaitExit(0);
    assertErased();
  }

  private void assertErased() throws Exception {
    assertThat(database.dumpText())
        .doesNotContain("secret", "Asia/Tokyo", "removed")
        .contains("gone\terased\t\\N\t\\N\t{}\t{}\t{}\n")
        .contains("kept\tactive\t\\N\t\\N\t{}\t{\"low_heart_rate\": {\"below\": 35}}\t{ring-*}\n");
    assertThat(database.sql("SELECT patient_id FROM " + ALL_ROWS + " ORDER BY 1"))
        .containsExactly(
            "back", "back", "back", "back", "early", "gone", "kept", "kept", "kept", "kept");
    assertThat(database.sql("SELECT labels ->> 'mark' FROM hrv_alerts"))
        .containsExactlyInAnyOrder("open", "anew");
    assertThat(database.count("hrv_erasures WHERE pending_id IS NOT NULL")).isZero();
  }

  /** Sends a window, an alert and a day, each of which holds a mark. */
  private static void sendResults(KeyedRecords records, String id, String mark) throws Exception {
    records.result(
        WINDOWS, id, WindowResult.newBuilder(WINDOW).setPatientId(id).setSettingsId(mark).build());
    String alert =
        """
        {"alert_id": "%1$s-%2$s", "patient_id": "%1$s", "rule": "r", "state": "raised", "time": 0,
         "severity": "info", "onset": 0, "message": "", "historical": false,
         "labels": {"mark": "%2$s", "odd": "\\u0000 \\" é"}}""";
    records.result(
        "hrv-alerts", id, Tables.parse(List.of(alert.formatted(id, mark)), Alert.class).get(0));
    String day =
        """
        {"patient_id": "%s", "day": "2024-03-01", "time_zone": "%s", "day_start": 0, "day_end": 0,
         "revision": 0, "complete": true, "quality": "good", "reasons": [], "beats": 1,
         "wear_time_s": 1, "analyzed_time_s": 1, "ectopic_beats": 0, "missed_beats": 0,
         "extra_beats": 0, "irregular_share": 0}""";
    records.result(
        "hrv-daily", id, Tables.parse(List.of(day.formatted(id, mark)), DailySummary.class).get(0));
  }
}
