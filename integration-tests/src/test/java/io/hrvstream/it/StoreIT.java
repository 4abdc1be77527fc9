package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.net.httpserver.HttpServer;
import io.hrvstream.clients.internal.kafka.EntryChange;
import io.hrvstream.clients.internal.kafka.EntryFollower;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.SchemaRegistryException;
import io.hrvstream.schemas.WindowResult;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.Connection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The store by itself, on results that the test writes to the topics. */
class StoreIT extends StoreFixture {
  private static final String MISTYPED = "'alerts': {'low_heartrate': {'below': 35}}";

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
      for (String id : List.of("p2", "left", "stuck")) {
        records.entry(id, "'labels': {'name': 'secret'}");
      }
    }
    store(" --until-end").awaitExit(0);
    sendWindows(1);
    running.await("the new columns", () -> database.count(OPTICAL_ROWS) == 5);
    running.stop();
    assertThat(broker.hrvstream(asJob).awaitExit(0).err())
        .contains("Wrote 1 records")
        .doesNotContain("Warning", "PENDING");

    database.sql("REVOKE DELETE ON hrv_patients FROM job");
    try (KeyedRecords records = new KeyedRecords(broker)) {
      records.erase("p2");
      records.entry("p2", MISTYPED);
      records.tombstone("left");
    }
    sendWindows(1);
    assertThat(broker.hrvstream(asJob).awaitExit(1).err())
        .contains("rows of p2. Grant the store's user the right DELETE on hrv_windows")
        .contains("Wrote 3 records", "erasures are pending", "lifts no erasure");
    assertThat(
            database.sql("SELECT status FROM hrv_patients WHERE labels = '{}' ORDER BY patient_id"))
        .containsExactly("removed", "erased", "erased");

    database.sql("REVOKE UPDATE ON hrv_patients FROM job");
    try (KeyedRecords records = new KeyedRecords(broker)) {
      records.erase("stuck");
    }
    assertThat(broker.hrvstream(asJob).awaitExit(1).err())
        .contains("ERASURE PENDING: hrv_patients still holds rows of stuck. Grant");

    // The pending erasure must outlast the store's knowledge of its entry.
    TopicRights.grant(broker, KeyedRecords.PATIENTS, AclOperation.WRITE);
    database.sql("GRANT DELETE ON hrv_windows TO job; DELETE FROM hrv_offsets");
    assertThat(broker.hrvstream(asJob).awaitExit(0).err())
        .containsOnlyOnce("cannot read hrv-patients")
        .contains("Grant the right Read");
    assertThat(database.sql("SELECT patient_id FROM " + OPTICAL_ROWS))
        .containsExactlyInAnyOrder("p3", "p4", "p5", "p6", "p7");
  }

  @Tag("long")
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
      try (KeyedRecords records = new KeyedRecords(broker)) {
        records.erase("p1");
      }
      running.awaitNote("ERASURE PENDING: hrv_windows .* holds a lock");
      reader.rollback();
    }

    running.await("the migration", () -> database.count("hrv_migrations WHERE version = 3") == 1);
    sendWindows(1);
    running.await("the new columns", () -> database.count(OPTICAL_ROWS) == 1);
    assertThat(running.stop().err())
        .containsOnlyOnce("Warning")
        .doesNotContain("Check that it is running");
  }

  @Tag("long")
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
    SchemaRegistry stopped =
        SchemaRegistry.at("http://127.0.0.1:" + registry.getAddress().getPort());
    assertEntriesGoOnAfter(catchThrowableOfType(SchemaRegistryException.class, stopped::check));
  }

  /** The test throws the outage itself, as a decoder would first wait long for the registry. */
  private void assertEntriesGoOnAfter(SchemaRegistryException outage) throws Exception {
    List<String> taken = new ArrayList<>();
    Consumer<EntryChange> taker =
        change -> {
          taken.add(change.patientId());
          if (taken.size() == 2) {
            throw outage;
          }
        };
    KafkaConnection kafka = new KafkaConnection(broker.address());
    try (KeyedRecords records = new KeyedRecords(broker);
        EntryFollower follower = new EntryFollower(kafka, null, EntryLimits.ofBuiltInRules())) {
      for (String id : List.of("a", "b", "c")) {
        records.erase(id);
      }
      assertThatThrownBy(() -> follower.catchUp(taker)).isSameAs(outage);
      follower.catchUp(taker);
    }
    assertThat(taken).containsExactly("a", "b", "b", "c");
  }

  @Test
  void aTableOfTheUsersIsLeftAloneAndAnotherPrefixIsWarnedOf() throws Exception {
    database.restore(KeptState.named("0.1.0-ward").folder().resolve(UpgradeIT.DUMP));
    database.sql("CREATE TABLE hrv_patients AS SELECT 'left' AS patient_id");
    sendWindows(1);
    try (KeyedRecords records = new KeyedRecords(broker)) {
      records.tombstone("left");
      records.entry("mistyped", MISTYPED);
      records.entry("good", "'status': 'active'");
    }
    assertThat(store(" --until-end").awaitExit(0).err())
        .containsOnlyOnce("Warning")
        .contains("hrv_patients", "Rename your table", "Wrote 1 records");
    assertThat(database.sql("SELECT * FROM hrv_patients")).containsExactly("left");

    database.sql("ALTER TABLE hrv_patients RENAME TO mine");
    Files.writeString(shell.folder().resolve("job.yaml"), "alerts: {pause: {for: 4s}}");
    database.sql("INSERT INTO hrv_offsets VALUES ('test-windows', 'id', 0, 5)");
    sendWindows(1);

    assertThat(store(" --until-end --config job.yaml").awaitExit(0).err())
        .containsOnlyOnce("also hold the results of test-windows");
    assertThat(database.sql("SELECT patient_id FROM hrv_patients")).containsExactly("good");
  }
}
