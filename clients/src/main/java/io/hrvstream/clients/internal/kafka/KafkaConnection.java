package io.hrvstream.clients.internal.kafka;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * What every Kafka client of a command needs to reach the brokers and our topics.
 *
 * @param properties the user's client properties, secrets included
 */
public record KafkaConnection(
    String bootstrapServers, Map<String, String> properties, TopicNames topics)
    implements Serializable {
  private static final int FETCH_WAIT_MILLIS = 200;

  public KafkaConnection {
    properties = Map.copyOf(properties);
  }

  public KafkaConnection(String bootstrapServers) {
    this(bootstrapServers, Map.of(), TopicNames.USUAL);
  }

  public String nameOf(Topic topic) {
    return topics.of(topic);
  }

  /** Returns the settings of one client: its own, overridden by the user's. */
  public Map<String, Object> clientSettings(Map<String, Object> own) {
    Map<String, Object> settings = new HashMap<>(own);
    settings.putAll(properties);
    settings.put("bootstrap.servers", bootstrapServers);
    return settings;
  }

  /** Returns a consumer that sees committed records alone, joins no group and has no partitions. */
  public KafkaConsumer<byte[], byte[]> committedConsumer(Map<String, Object> own) {
    Map<String, Object> settings = new HashMap<>(own);
    settings.put("isolation.level", "read_committed");
    settings.put("allow.auto.create.topics", false);
    settings.put("fetch.max.wait.ms", FETCH_WAIT_MILLIS);
    settings.putIfAbsent("auto.offset.reset", "earliest");
    settings.putIfAbsent("max.poll.records", 10_000);
    return new KafkaConsumer<>(
        clientSettings(settings), new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  boolean usesTls() {
    return protocol().endsWith("SSL");
  }

  boolean usesSasl() {
    return protocol().startsWith("SASL");
  }

  private String protocol() {
    return properties.getOrDefault("security.protocol", "").toUpperCase(Locale.ROOT);
  }

  CommandFailure unreachable(Throwable cause) {
    return CommandFailure.failed(
        "No Kafka broker answers at %s. Start one with 'hrvstream broker', or give --bootstrap-servers."
            .formatted(bootstrapServers),
        cause);
  }

  /** Leaves out the values, which may be secrets. */
  @Override
  public String toString() {
    return bootstrapServers + " with " + properties.keySet();
  }
}
