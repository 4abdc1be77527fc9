package io.hrvstream.it;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.internal.windows.WindowAnalyzer;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A broker and a database for each test of the store, and windows to send to them. */
abstract class StoreFixture extends ShellFixture {
  static final String OPTICAL_ROWS = "hrv_windows WHERE sensor = 'ppg'";
  static final String WINDOWS = "hrv-windows";
  static final WindowResult WINDOW =
      new WindowAnalyzer(Profile.named("standard"))
          .analyze("p", IntervalSeries.ofMillis(800, 810, 790), 0, 300_000_000, 0);

  /** Counts every write to a row, as an upsert would hide that one came twice. */
  static final String AUDIT =
      """
      CREATE TABLE writes (patient_id text);
      CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN INSERT INTO writes VALUES (NEW.patient_id); RETURN NEW; END $$;
      CREATE TRIGGER noted AFTER INSERT OR UPDATE ON hrv_windows FOR EACH ROW EXECUTE FUNCTION note()""";

  Database database;
  Broker broker;
  int sent;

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

  Connection holdingLock(String table) throws SQLException {
    Connection session = DriverManager.getConnection(database.jdbcUrl(), "care", Database.PASSWORD);
    session.setAutoCommit(false);
    try (Statement sql = session.createStatement()) {
      sql.execute("LOCK TABLE " + table);
    }
    return session;
  }

  Launched store(String flags) throws IOException {
    return broker.hrvstream("store" + flags, "--postgres", database.urlFor(shell));
  }

  void sendWindows(int count) {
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
  void send(List<byte[]> values) {
    Map<String, Object> settings = Map.of("bootstrap.servers", broker.address());
    try (var producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      for (int i = 0; i < values.size(); i++) {
        producer.send(new ProducerRecord<>(WINDOWS, i / 100 % 8, null, values.get(i)));
      }
    }
  }

  static byte[] avro(WindowResult window) {
    return new RecordEncoder(Encoding.AVRO).encode(window);
  }
}
