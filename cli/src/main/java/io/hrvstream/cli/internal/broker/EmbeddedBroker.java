package io.hrvstream.cli.internal.broker;

import io.hrvstream.cli.internal.process.DiskSpace;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicNames;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** Apache Kafka in this process: one node on loopback that is both broker and controller. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final int NODE_ID = 1;
  private static final String CONTROLLER = "CONTROLLER";

  private final KafkaRaftServer server;
  private final KafkaConnection connection;

  private EmbeddedBroker(KafkaRaftServer server, KafkaConnection connection) {
    this.server = server;
    this.connection = connection;
  }

  /** Starts on the records that the folder holds, if any, and creates our topics. */
  public static EmbeddedBroker start(Path folder, int port, TopicNames names) {
    return start(folder, port, names, BrokerSecurity.NONE);
  }

  public static EmbeddedBroker start(
      Path folder, int port, TopicNames names, BrokerSecurity security) {
    return start(folder, port, names, security, Map.of());
  }

  /**
   * Starts a broker whose records people rely on. It has no replica, so it confirms a record only
   * once that is on the disk.
   */
  public static EmbeddedBroker startLasting(
      Path folder, int port, TopicNames names, Duration retention) {
    return start(
        folder,
        port,
        names,
        BrokerSecurity.NONE,
        Map.of(
            "log.flush.interval.messages", "1",
            "log.retention.ms", Long.toString(retention.toMillis()),
            // Kafka deletes whole segments.
            "log.roll.ms", Long.toString(Duration.ofDays(1).toMillis())));
  }

  private static EmbeddedBroker start(
      Path folder, int port, TopicNames names, BrokerSecurity security, Map<String, String> more) {
    String address = Loopback.HOST + ":" + port;
    Path data = folder.toAbsolutePath().resolve("kafka");
    if (data.toString().contains(",")) {
      throw CommandFailure.badInput(
          "Kafka cannot use %s, as it has a comma. Give another --data-dir.".formatted(data));
    }
    try {
      if (!Files.exists(data.resolve("meta.properties"))) {
        format(data.toString());
      }
      Properties settings = settings(data, address);
      settings.putAll(more);
      KafkaConnection own =
          new KafkaConnection(secure(settings, address, security), Map.of(), names);
      KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings), Time.SYSTEM);
      server.startup();
      security.storeUsers(own);
      try (KafkaTopics topics = new KafkaTopics(own)) {
        topics.createMissing(Topic.ALL_AVRO);
      }
      return new EmbeddedBroker(server, new KafkaConnection(address, Map.of(), names));
    } catch (Exception e) {
      throw CommandFailure.failed(
          "Kafka did not start (%s). Its log is in %s.%s"
              .formatted(CommandFailure.reason(e), folder, DiskSpace.complaintIfFull(folder)),
          e);
    }
  }

  private static void format(String data) throws Exception {
    new Formatter()
        .setPrintStream(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
        .setNodeId(NODE_ID)
        .setClusterId(Uuid.randomUuid().toString())
        .setDirectories(List.of(data))
        .setMetadataLogDirectory(data)
        .setControllerListenerName(CONTROLLER)
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .run();
  }

  private static Properties settings(Path data, String address) {
    String controller = Loopback.HOST + ":" + Loopback.freePort(0, "--port");
    Properties settings = new Properties();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", String.valueOf(NODE_ID));
    settings.put("log.dirs", data.toString());
    settings.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
    settings.put("advertised.listeners", "PLAINTEXT://" + address);
    settings.put("controller.listener.names", CONTROLLER);
    settings.put("controller.quorum.voters", NODE_ID + "@" + controller);
    // A mistyped topic should be an error, not a place where beats vanish.
    settings.put("auto.create.topics.enable", "false");
    // One node has no replicas, and the usual 50 partitions of each take seconds to create.
    settings.put("offsets.topic.replication.factor", "1");
    settings.put("offsets.topic.num.partitions", "1");
    settings.put("transaction.state.log.replication.factor", "1");
    settings.put("transaction.state.log.min.isr", "1");
    settings.put("transaction.state.log.num.partitions", "1");
    settings.put("group.initial.rebalance.delay.ms", "0");
    // A broker serves only after a few heartbeats, which are 2 s apart by default.
    settings.put("broker.heartbeat.interval.ms", "250");
    settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
    return settings;
  }

  /**
   * Adds the user's settings, and returns the address at which the node talks to itself. Behind a
   * secured port that is a plain one, as the node has no login and need not trust its certificate.
   */
  private static String secure(Properties settings, String address, BrokerSecurity security) {
    String protocol = security.protocol();
    settings.putAll(
        security.properties("listener.name." + protocol.toLowerCase(Locale.ROOT) + "."));
    if (protocol.equals("PLAINTEXT")) {
      return address;
    }
    String own = Loopback.HOST + ":" + Loopback.freePort(0, "--port");
    String listeners = protocol + "://" + address + ",PLAINTEXT://" + own;
    for (String name : List.of("listeners", "advertised.listeners")) {
      settings.put(name, settings.getProperty(name).replace("PLAINTEXT://" + address, listeners));
    }
    settings.put(
        "listener.security.protocol.map",
        CONTROLLER + ":PLAINTEXT,PLAINTEXT:PLAINTEXT," + protocol + ":" + protocol);
    return own;
  }

  public KafkaConnection connection() {
    return connection;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
