package io.hrvstream.services.internal.gateway;

import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.KafkaWriter;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.web.internal.Refusal;
import io.hrvstream.web.internal.Reply;
import io.hrvstream.web.internal.Tls;
import io.hrvstream.web.internal.WebServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server to which devices send beats. It keeps nothing that a restart could lose. */
public final class Gateway implements AutoCloseable {
  private static final String FILES = "/io/hrvstream/services/gateway";
  private static final Pattern PAGE_FILE = Pattern.compile("/page/[\\w-]+\\.\\w+");
  private static final int MOST_CONNECTIONS = 20_000;

  private final KafkaWriter writer;
  private final KafkaHealth health;
  private final UploadRoutes uploads;
  private @Nullable WebServer server;
  private volatile @Nullable MqttSubscriber mqtt;

  /** In the order of the fields of {@code /health}. */
  private record Health(boolean kafka, @Nullable Boolean mqtt) {}

  private Gateway(KafkaWriter writer, KafkaHealth health, UploadRoutes uploads) {
    this.writer = writer;
    this.health = health;
    this.uploads = uploads;
  }

  /**
   * Creates the beats topic if it is missing, and starts to take beats.
   *
   * @param rejections how MQTT messages that cannot be used are written to the rejected topic
   * @throws IOException if the address is taken
   */
  public static Gateway start(
      GatewaySettings settings,
      KafkaConnection kafka,
      WireFormat rejections,
      PrometheusRegistry registry,
      Consumer<String> notes)
      throws IOException, InterruptedException {
    MqttBroker broker = settings.mqtt();
    try (KafkaTopics topics = new KafkaTopics(kafka)) {
      topics.createMissing(
          broker == null ? List.of(Topic.BEATS) : List.of(Topic.BEATS, Topic.REJECTED));
    }
    GatewayMetrics metrics = new GatewayMetrics(registry);
    KafkaWriter writer = new KafkaWriter(kafka);
    KafkaHealth health = new KafkaHealth(kafka, writer, notes);
    metrics.gauge("kafka_writable", "1 if beats can be written.", () -> health.isHealthy() ? 1 : 0);
    Gateway gateway =
        new Gateway(
            writer,
            health,
            new UploadRoutes(new Senders(settings.access()), writer, metrics, notes));
    try {
      gateway.server =
          WebServer.start(serverSettings(settings.address(), settings.tls()), gateway::answer);
      if (broker != null) {
        MqttRejections log = new MqttRejections(kafka, rejections, writer, health, notes);
        MqttSubscriber mqtt =
            new MqttSubscriber(broker, new MqttRelay(writer, log, metrics, notes), notes);
        gateway.mqtt = mqtt;
        metrics.gauge("mqtt_connected", "1 if subscribed.", () -> mqtt.isSubscribed() ? 1 : 0);
        mqtt.start();
      }
    } catch (IOException | RuntimeException e) {
      gateway.close();
      throw e;
    }
    return gateway;
  }

  /** Returns how a gateway's server listens. */
  public static WebServer.Settings serverSettings(InetSocketAddress address, @Nullable Tls tls) {
    return new WebServer.Settings(
        address, tls, Runtime.getRuntime().availableProcessors(), MOST_CONNECTIONS);
  }

  /** Returns the address of the root, where the strap page is. */
  public String address() {
    return Objects.requireNonNull(server).address();
  }

  /** Tells whether an error, such as a full heap, has ended the relaying of MQTT messages. */
  public boolean hasDied() {
    MqttSubscriber subscriber = mqtt;
    return subscriber != null && subscriber.hasDied();
  }

  private Future<Reply> answer(HttpServerRequest request) {
    String path = String.valueOf(request.path());
    HttpMethod method = request.method();
    if (path.equals("/v1/beats") || path.equals("/v1/ble")) {
      if (!method.equals(HttpMethod.POST)) {
        throw Refusal.wrongMethod("POST");
      }
      return path.equals("/v1/ble")
          ? uploads.answer("ble", PacketBodies::read, request)
          : uploads.answer("beats", EventBodies::read, request);
    }
    Reply reply = page(path);
    if (!method.equals(HttpMethod.GET) && !method.equals(HttpMethod.HEAD)) {
      throw Refusal.wrongMethod("GET");
    }
    return Future.succeededFuture(reply);
  }

  private Reply page(String path) {
    if (PAGE_FILE.matcher(path).matches()) {
      return Reply.resource(FILES + path);
    }
    return switch (path) {
      case "/" -> Reply.resource(FILES + "/page/index.html");
      case "/openapi.json" -> Reply.resource(FILES + path);
      case "/health" -> health();
      default -> throw Refusal.notFound();
    };
  }

  /** MQTT has no say in the status, or its outage would turn the HTTP clients away too. */
  private Reply health() {
    MqttSubscriber subscriber = mqtt;
    boolean healthy = health.isHealthy();
    return Reply.json(
        healthy ? 200 : 503,
        new Health(healthy, subscriber == null ? null : subscriber.isSubscribed()));
  }

  @Override
  public void close() {
    MqttSubscriber subscriber = mqtt;
    if (subscriber != null) {
      subscriber.close();
    }
    if (server != null) {
      server.close();
    }
    uploads.close();
    health.close();
    writer.close();
  }
}
