package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.internal.windows.WindowAnalyzer;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.PatientEntry;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The store by itself, on results that the test writes to the topics. */
class StoreIT extends ShellFixture {
  private static final String OPTICAL_ROWS = "hrv_windows WHERE sensor = 'ppg'";
  private static final String ALL_ROWS =
      """
      (SELECT patient_id FROM hrv_windows UNION ALL SELECT patient_id FROM hrv_alerts UNION ALL
       SELECT patient_id FROM hrv_daily UNION ALL SELECT patient_id FROM hrv_patients) AS everything""";
  private static final String WINDOWS = "hrv-windows";
  private static final WindowResult WINDOW =
      new WindowAnalyzer(Profile.named("standard"))
          .analyze("p", IntervalSeries.ofMillis(800, 810, 790), 0, 300_000_000, 0);

  /** Counts every write to a row, as an upsert would hide that one came twice. */
  private static final String AUDIT =
      """
      CREATE TABLE writes (patient_id text);
      CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN INSERT INTO writes VALUES (NEW.patient_id); RETURN NEW; END $$;
      CREATE TRIGGER noted AFTER INSERT OR UPDATE ON hrv_windows FOR EACH ROW EXECUTE FUNCTION note()""";

  private Database database;
  private Broker broker;
  private int sent;

  @BeforeEach
  void start() throws Exception {
    database = Database.started();
    broker = shell.broker(TopicRights.BROKER_FLAGS);
  }

  @AfterEach
  void stopDatabase() throws IOException {
    if (database != null) {
      database.close();
    }
  }

  @Test
  void killedAndRivalStoresWriteEachRecordOnce() throws Exception {
    store(" --until-end").awaitExit(0);
    database.sql(AUDIT);
    sendWindows(40_000);

    for (int kill = 0; kill < 2; kill++) {
      int before = database.count("hrv_windows");
      Launched doomed = store("");
      doomed.await("some rows", () -> database.count("hrv_windows") > before);
      doomed.kill();
    }
    assertThat(database.count("hrv_windows")).as("rows at the last kill").isLessThan(sent);
    Launched rival = store("");
    store(" --until-end").awaitExit(0);
    rival.stop();

    assertThat(database.count("hrv_windows")).isEqualTo(sent);
    assertThat(database.count("writes")).isEqualTo(sent);
    assertThat(database.count("(SELECT DISTINCT writer FROM hrv_windows) AS numbers"))
        .as("rows that can be told apart by their order")
        .isEqualTo(sent);
  }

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

    assertThat(database.sql("SELECT patient_id FROM hrv_windows"))
        .hasSize(300)
        .containsOnly("kept");
  }

  @Test
  void junkIsSkippedAndWhatSomeoneMustMendIsNamed() throws Exception {
    WindowResult unfit =
        WindowResult.newBuilder(WINDOW).setWindowStart(Instant.ofEpochMilli(1L << 62)).build();
    send(
        List.of(
            "junk".getBytes(StandardCharsets.UTF_8), avro(unfit), new byte[] {0, 1, 2, 3, 4, 5}));
    sendWindows(2);
    assertThat(store(" --until-end").awaitExit(0).err())
        .contains("skips records", "Wrote 2 records");

    sendWindows(3);
    try (Admin admin = broker.admin()) {
      TopicPartition partition = new TopicPartition(WINDOWS, 0);
      admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(7))).all().get();
      assertThat(store(" --until-end").awaitExit(0).err())
          .contains("ROWS LOST: retention deleted up to 2 records", "Wrote 1 records");

      sendWindows(1);
      TopicRights.grant(broker, WINDOWS, AclOperation.WRITE);
      assertThat(store(" --until-end").awaitExit(1).err()).contains("right Read on that topic");
      Launched job = broker.hrvstream("run --web-port 0", "--postgres", database.urlFor(shell));
      job.awaitNote("--postgres needs the right Read on hrv-windows");
      job.kill();
      TopicRights.grant(broker, WINDOWS, AclOperation.READ);
    }

    byte[] newer = avro(WINDOW);
    newer[2]++;
    send(List.of(newer));
    assertThat(store(" --until-end").awaitExit(1).err())
        .contains("upgrade hrvstream", "at offset 9 of partition 0")
        .doesNotContain("by themselves");
    assertThat(database.count("hrv_windows")).as("the rows before that record").isEqualTo(4);
  }

  @Test
  void aUserWithTheRightsOfTheFirstReleaseIsEnough() throws Exception {
    database.restore(KeptState.named("0.1.0-ward").folder().resolve(UpgradeIT.DUMP));
    database.sql(
        """
        CREATE ROLE job LOGIN PASSWORD 'job-secret';
        GRANT SELECT ON hrv_migrations TO job;
        GRANT SELECT, INSERT, UPDATE ON hrv_windows, hrv_alerts, hrv_daily TO job;
        GRANT USAGE ON hrv_writers TO job""");
    int kept = database.count("hrv_windows");
    String asJob =
        "store --until-end --postgres " + database.url("job-secret").replace("care", "job");
    sendWindows(5);

    assertThat(broker.hrvstream(asJob).awaitExit(0).err())
        .containsOnlyOnce("cannot keep its offsets")
        .contains("grant CREATE")
        .containsOnlyOnce("go without sensor, device_id, activity, rmssd_low_ms")
        .contains("only the table's owner may add columns")
        .containsOnlyOnce("neither keeps nor erases the patients' entries");
    assertThat(database.count("hrv_windows")).isEqualTo(kept + 5);

    Launched running = broker.hrvstream(asJob.replace(" --until-end", ""));
    running.awaitNote("go without");
    try (KeyedRecords records = new KeyedRecords(broker)) {
      records.erase("p1");
      running.awaitNote("ERASURE PENDING: hrv_windows still holds rows of p1. .* hrv_erasures");
    }
    store(" --until-end").awaitExit(0);
    sendWindows(1);
    running.await("the new columns", () -> database.count(OPTICAL_ROWS) == 5);
    running.stop();
    assertThat(broker.hrvstream(asJob).awaitExit(0).err())
        .contains("Wrote 1 records")
        .doesNotContain("Warning", "PENDING");

    try (KeyedRecords records = new KeyedRecords(broker)) {
      records.erase("p2");
    }
    sendWindows(1);
    assertThat(broker.hrvstream(asJob).awaitExit(1).err())
        .contains("rows of p2. Grant the store's user the right DELETE on hrv_windows")
        .contains("Wrote 2 records", "erasures are pending");

    // The pending erasure must outlast the store's knowledge of its entry.
    TopicRights.grant(broker, KeyedRecords.PATIENTS, AclOperation.WRITE);
    database.sql("GRANT DELETE ON hrv_windows TO job; DELETE FROM hrv_offsets");
    assertThat(broker.hrvstream(asJob).awaitExit(0).err())
        .containsOnlyOnce("cannot read hrv-patients")
        .contains("Grant the right Read");
    assertThat(database.sql("SELECT patient_id FROM " + OPTICAL_ROWS))
        .containsExactlyInAnyOrder("p3", "p4", "p5", "p6", "p7");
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

  @Test
  void aLongQueryPostponesTheNewColumnsAndHoldsUpNoRow() throws Exception {
    database.restore(KeptState.named("0.1.0-ward").folder().resolve(UpgradeIT.DUMP));
    int kept = database.count("hrv_windows");
    sendWindows(5);
    Launched running;
    try (Connection reader = holdingLock("hrv_windows IN ACCESS SHARE MODE")) {
      running = store("");
      running.awaitNote("such as a long query or pg_dump");
      running.await("rows without the columns", () -> database.count("hrv_windows") == kept + 5);
      reader.rollback();
    }

    running.await("the migration", () -> database.count("hrv_migrations WHERE version = 3") == 1);
    sendWindows(1);
    running.await("the new columns", () -> database.count(OPTICAL_ROWS) == 1);
    assertThat(running.stop().err())
        .containsOnlyOnce("Warning")
        .doesNotContain("Check that it is running");
  }

  @Test
  void aJobThatResumesDoesNotWaitForTheDatabase() throws Exception {
    String url = database.urlFor(shell);
    Launched first = broker.hrvstream("run --web-port 0", "--postgres", url);
    first.awaitNote("web UI");
    first.stop();

    try (Connection other = holdingLock("hrv_migrations")) {
      Launched resumed = broker.hrvstream("run --web-port 0", "--postgres", url);
      resumed.awaitNote("was not ready within 5 s. The job starts");
      resumed.awaitNote("web UI");
      other.rollback();
      resumed.stop();
    }
  }

  @Test
  void ofAListOfHostsThePrimaryIsWrittenAndChannelBindingIsDemanded() throws Exception {
    sendWindows(1);
    try (Database standby = Database.started()) {
      standby.becomeStandby();
      String both = database.urlFor(shell).replace("@", "@" + standby.address() + ",");

      broker.hrvstream("store --until-end", "--postgres", both).awaitExit(0);

      assertThat(database.count("hrv_windows")).isOne();
    }
    // Binding needs TLS, which this server does not offer.
    String bound = database.urlFor(shell) + "?channel_binding=require";
    assertThat(broker.hrvstream("store --until-end", "--postgres", bound).awaitExit(1).err())
        .containsIgnoringCase("channel binding");
  }

  @Test
  void resultsWhoseSchemaTheRegistryWithholdsAreNotTakenForJunk() throws Exception {
    HttpServer registry = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    registry.createContext(
        "/",
        exchange -> {
          byte[] answer = "{\"error_code\":40403}".getBytes(StandardCharsets.UTF_8);
          exchange.sendResponseHeaders(404, answer.length);
          exchange.getResponseBody().write(answer);
          exchange.close();
        });
    registry.start();
    try {
      send(List.of(new byte[] {0, 0, 0, 0, 7, 2}));
      String flags =
          " --until-end --schema-registry http://127.0.0.1:" + registry.getAddress().getPort();
      assertThat(store(flags).awaitExit(1).err()).contains("at offset 0", "the same registry");
      assertThat(database.sql("SELECT max(next_offset) FROM hrv_offsets")).containsExactly("0");
    } finally {
      registry.stop(0);
    }
  }

  @Test
  void tablesThatHoldAnotherPrefixAreWarnedOf() throws Exception {
    store(" --until-end").awaitExit(0);
    database.sql("INSERT INTO hrv_offsets VALUES ('test-windows', 'id', 0, 5)");
    sendWindows(1);

    assertThat(store(" --until-end").awaitExit(0).err())
        .containsOnlyOnce("also hold the results of test-windows");
  }

  private Connection holdingLock(String table) throws SQLException {
    Connection session = DriverManager.getConnection(database.jdbcUrl(), "care", Database.PASSWORD);
    session.setAutoCommit(false);
    try (Statement sql = session.createStatement()) {
      sql.execute("LOCK TABLE " + table);
    }
    return session;
  }

  private Launched store(String flags) throws IOException {
    return broker.hrvstream("store" + flags, "--postgres", database.urlFor(shell));
  }

  private void sendWindows(int count) {
    WindowResult window = WindowResult.newBuilder(WINDOW).build();
    RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);
    List<byte[]> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      window.setPatientId("p" + ++sent);
      window.setSensor("ppg");
      values.add(encoder.encode(window));
    }
    send(values);
  }

  /** A few records go to the first partition, and many are spread over all. */
  private void send(List<byte[]> values) {
    Map<String, Object> settings = Map.of("bootstrap.servers", broker.address());
    try (var producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      for (int i = 0; i < values.size(); i++) {
        producer.send(new ProducerRecord<>(WINDOWS, i / 100 % 8, null, values.get(i)));
      }
    }
  }

  private static byte[] avro(WindowResult window) {
    return new RecordEncoder(Encoding.AVRO).encode(window);
  }
}
