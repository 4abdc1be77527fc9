package io.hrvstream.services.internal.gateway;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.web.internal.WebServer;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.MqttConnectionException;
import io.vertx.mqtt.messages.MqttPublishMessage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/**
 * Keeps a subscription to {@code hrv/+/beats} in a lasting session, through outages. The broker
 * delivers again whatever was not acknowledged when a connection ended. It speaks MQTT 3.1.1, which
 * every broker knows.
 */
final class MqttSubscriber implements AutoCloseable {
  private static final String TOPICS = "hrv/+/beats";
  private static final int AT_LEAST_ONCE = 1;

  private static final Duration PAUSE = Duration.ofSeconds(2);
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** The protocol's limit. A message that we could not read would come again for ever. */
  private static final int MOST_MESSAGE_BYTES = 268_435_455;

  /** Past this we stop reading, and the broker keeps the rest. */
  private static final int MOST_WAITING_BYTES = 16 << 20;

  private static final long OVERHEAD_BYTES = 300;

  private final MqttBroker broker;
  private final MqttClientOptions options;
  private final MqttRelay relay;
  private final Consumer<String> notes;
  private final Vertx vertx;
  private final Context loop;

  /** Holds the reason of the first try's refusal, or the empty string. */
  private final CompletableFuture<String> firstTry = new CompletableFuture<>();

  private volatile boolean subscribed;
  private volatile boolean closed;

  // The event loop alone uses these.

  private long waitingBytes;
  private boolean troubleTold;
  private boolean wasSubscribed;

  MqttSubscriber(MqttBroker broker, MqttRelay relay, Consumer<String> notes) {
    this.broker = broker;
    this.relay = relay;
    this.notes = notes;
    options = options(broker);
    vertx = WebServer.newVertx(1);
    loop = vertx.getOrCreateContext();
  }

  private static MqttClientOptions options(MqttBroker broker) {
    MqttClientOptions options =
        new MqttClientOptions()
            .setClientId(broker.clientId())
            .setCleanSession(false)
            .setAutoAck(false)
            .setUsername(broker.user())
            .setPassword(broker.password())
            .setMaxMessageSize(MOST_MESSAGE_BYTES)
            .setSsl(broker.tls())
            .setHostnameVerificationAlgorithm("HTTPS");
    Path authority = broker.authority();
    if (authority != null) {
      options.setTrustOptions(new PemTrustOptions().addCertPath(authority.toString()));
    }
    return options;
  }

  /** Tries once, and throws if the broker refuses us. One that is away is tried again later. */
  void start() {
    relay.start();
    loop.runOnContext(unused -> connect());
    String refusal = firstTry.join();
    if (!refusal.isEmpty()) {
      throw CommandFailure.failed(
          "The MQTT broker at %s cannot be used (%s). Check the login and the scheme in --mqtt, --mqtt-ca, and the user's right to read %s."
              .formatted(broker, refusal, TOPICS));
    }
  }

  boolean isSubscribed() {
    return subscribed;
  }

  boolean hasDied() {
    return relay.hasDied();
  }

  private void connect() {
    if (!closed) {
      new Connection().open();
    }
  }

  /** One try, and the connection if it succeeds. */
  private final class Connection {
    private final MqttClient client = MqttClient.create(vertx, options);
    private boolean ended;
    private boolean paused;

    void open() {
      client
          .publishHandler(this::received)
          .subscribeCompletionHandler(answer -> answered(answer.grantedQoSLevels().get(0)))
          .exceptionHandler(failure -> end(CommandFailure.reason(failure), false))
          .closeHandler(unused -> end("the connection ended", false))
          .connect(broker.port(), broker.host())
          .compose(accepted -> client.subscribe(TOPICS, AT_LEAST_ONCE))
          .onFailure(
              failure ->
                  end(
                      CommandFailure.reason(failure),
                      failure instanceof MqttConnectionException
                          || failure instanceof SSLException));
      vertx.setTimer(
          PATIENCE.toMillis(),
          timer -> {
            if (!subscribed && !paused) {
              end("it does not answer", false);
            }
          });
    }

    private void answered(int quality) {
      if (quality != AT_LEAST_ONCE) {
        end("it grants no subscription with QoS 1", true);
      } else if (!ended) {
        subscribed = true;
        wasSubscribed = true;
        troubleTold = false;
        notes.accept("Subscribed to %s at %s.".formatted(TOPICS, broker));
        firstTry.complete("");
      }
    }

    private void received(MqttPublishMessage message) {
      byte[] payload =
          message.payload().getBytes(0, Math.min(message.payload().length(), Upload.MOST_BYTES));
      long size = OVERHEAD_BYTES + message.topicName().length() + payload.length;
      waitingBytes += size;
      if (waitingBytes > MOST_WAITING_BYTES && !paused && !ended) {
        paused = true;
        client.pause();
      }
      relay.add(
          new MqttRelay.Message(
              message.topicName(),
              payload,
              message.payload().length(),
              () -> loop.runOnContext(unused -> done(message, size))));
    }

    private void done(MqttPublishMessage message, long size) {
      if (!ended && client.isConnected() && message.qosLevel().value() == AT_LEAST_ONCE) {
        message.ack();
      }
      waitingBytes -= size;

      if (paused && !ended && client.isConnected() && waitingBytes < MOST_WAITING_BYTES / 2) {
        paused = false;
        client.resume();
      }
    }

    private void end(String reason, boolean refused) {
      if (ended || closed) {
        return;
      }
      ended = true;
      subscribed = false;
      client.disconnect();
      if (refused && firstTry.complete(reason)) {
        return;
      }
      if (!troubleTold) {
        troubleTold = true;
        notes.accept(
            "Warning: no subscription at the MQTT broker %s (%s). The gateway keeps trying. %s"
                .formatted(
                    broker,
                    reason,
                    wasSubscribed
                        ? "If this repeats, see whether another has the --mqtt-client-id "
                            + broker.clientId()
                            + "."
                        : "Check the scheme, host and port in --mqtt."));
      }
      firstTry.complete("");
      reconnectSoon();
    }
  }

  /** The broker would send again what still waits here, so that is written first. */
  private void reconnectSoon() {
    vertx.setTimer(
        PAUSE.toMillis(),
        timer -> {
          if (waitingBytes == 0) {
            connect();
          } else {
            reconnectSoon();
          }
        });
  }

  @Override
  public void close() {
    closed = true;
    relay.close();
    vertx.close();
  }
}
