package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.kafka.ClientProperties;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.PropertySources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that connect to a broker. */
public final class KafkaOptions {
  static final String PROPERTY = "kafka-property";

  private static final String USUAL_SERVERS = "127.0.0.1:9092";

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "Kafka brokers, separated by commas. Default: " + USUAL_SERVERS + ".")
  @Nullable String bootstrapServers;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "A properties file for Kafka's clients, such as for TLS and SASL.")
  @Nullable Path file;

  @Option(
      names = "--" + PROPERTY,
      paramLabel = "KEY=VALUE",
      description = "One such property. Write a secret as $${file:PATH} or $${env:NAME}.")
  List<String> pairs = new ArrayList<>();

  @Mixin TopicOptions topics;

  private @Nullable KafkaConnection connection;

  /** Reads files only once, as a secret may come through a pipe. */
  public KafkaConnection connection() {
    if (connection == null) {
      Map<String, String> properties = PropertySources.read(file, "--" + PROPERTY, pairs);
      String listed =
          Objects.requireNonNullElse(properties.remove("bootstrap.servers"), USUAL_SERVERS);
      connection =
          new KafkaConnection(
              Objects.requireNonNullElse(bootstrapServers, listed),
              ClientProperties.checked(properties),
              topics.names());
    }
    return connection;
  }
}
