package io.hrvstream.services.internal.gateway;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.KafkaWriter;
import io.hrvstream.clients.internal.kafka.Outgoing;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.RejectionReason;
import io.hrvstream.web.internal.Refusal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Writes MQTT messages to Kafka on a thread of its own, and acknowledges them afterwards, in order.
 */
final class MqttRelay implements AutoCloseable {
  private static final int MOST_BATCH_BYTES = 1 << 20;
  private static final int MOST_BATCH_MESSAGES = 1000;

  /** Past this, a message gives one record, or a faulty device could make millions. */
  private static final int MOST_REJECTIONS_EACH = 3;

  private static final Duration PAUSE = Duration.ofSeconds(1);

  private final BlockingQueue<Message> messages = new LinkedBlockingQueue<>();
  private final KafkaWriter writer;
  private final MqttRejections rejections;
  private final GatewayMetrics metrics;
  private final Consumer<String> notes;
  private final Thread thread = new Thread(this::relay, "gateway-mqtt");
  private final Set<Class<?>> toldFailures = new HashSet<>();

  /**
   * A message of the topic {@code hrv/PATIENT/beats}.
   *
   * @param payload cut to the limit on a body
   * @param size of the whole payload, in bytes
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Message(String topic, byte[] payload, int size, Runnable acknowledge) {
    String patientId() {
      String[] levels = topic.split("/", -1);
      return levels.length == 3 ? levels[1] : "";
    }
  }

  MqttRelay(
      KafkaWriter writer,
      MqttRejections rejections,
      GatewayMetrics metrics,
      Consumer<String> notes) {
    this.writer = writer;
    this.rejections = rejections;
    this.metrics = metrics;
    this.notes = notes;
  }

  void start() {
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (ended, error) ->
            notes.accept("MQTT messages are no longer relayed (%s).".formatted(error)));
    thread.start();
  }

  boolean hasDied() {
    return thread.getState() == Thread.State.TERMINATED;
  }

  void add(Message message) {
    messages.add(message);
  }

  private void relay() {
    try (rejections) {
      while (true) {
        relay(nextBatch());
      }
    } catch (InterruptedException | InterruptException e) {
      // The broker keeps what was not acknowledged.
    }
  }

  private List<Message> nextBatch() throws InterruptedException {
    List<Message> batch = new ArrayList<>();
    long bytes = 0;
    for (Message next = messages.take(); next != null; ) {
      batch.add(next);
      bytes += next.payload.length + next.topic.length();
      next =
          bytes < MOST_BATCH_BYTES && batch.size() < MOST_BATCH_MESSAGES ? messages.poll() : null;
    }
    return batch;
  }

  private void relay(List<Message> batch) throws InterruptedException {

    List<Outgoing> events = new ArrayList<>();
    for (Message message : batch) {
      Upload upload = read(message);
      metrics.countRejected("mqtt", upload);
      events.addAll(upload.accepted());
    }
    while (!write(events)) {
      Thread.sleep(PAUSE.toMillis());
    }
    rejections.write();
    metrics.countAccepted("mqtt", events.size());
    batch.forEach(message -> message.acknowledge.run());
  }

  private Upload read(Message message) {
    List<byte[]> events = List.of(message.payload);
    Upload upload = new Upload(message.patientId());
    if (message.size > Upload.MOST_BYTES) {
      upload.reject(
          0,
          RejectionReason.TOO_LARGE,
          "The message is larger than " + Upload.MOST_BYTES + " bytes; send it in parts.");
    } else {
      try {
        events = EventBodies.split(message.payload);
        upload = EventBodies.check(events, message.patientId());
      } catch (Refusal e) {
        upload.reject(
            0,
            e.reply().status() == 413 ? RejectionReason.TOO_LARGE : RejectionReason.MALFORMED,
            String.valueOf(e.getMessage()));
      }
    }
    if (upload.rejected().size() > MOST_REJECTIONS_EACH) {
      Upload.Rejection first = upload.rejected().get(0);
      String detail =
          "%d of the message's %d events were rejected. The first has the index %d: %s"
              .formatted(upload.rejected().size(), events.size(), first.index(), first.detail());
      rejections.add(
          message,
          message.payload,
          new Upload.Rejection(0, first.reason(), detail),
          !upload.namesAnother());
    } else {
      for (Upload.Rejection each : upload.rejected()) {
        rejections.add(
            message,
            events.get(each.index()),
            each,
            !each.reason().equals(RejectionReason.WRONG_PATIENT.code()));
      }
    }
    return upload;
  }

  private boolean write(List<Outgoing> events) throws InterruptedException {
    try {
      return writer.write(Topic.BEATS, events).get();
    } catch (ExecutionException e) {
      if (toldFailures.add(Objects.requireNonNullElse(e.getCause(), e).getClass())) {
        notes.accept(
            "Warning: MQTT messages wait until Kafka takes them (%s)."
                .formatted(CommandFailure.reason(e)));
      }
      return false;
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
