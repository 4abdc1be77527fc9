package io.hrvstream.services.internal.gateway;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.KafkaWriter;
import io.hrvstream.clients.internal.kafka.MemoryBudget;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.web.internal.Refusal;
import io.hrvstream.web.internal.Reply;
import io.hrvstream.web.internal.RequestBody;
import io.hrvstream.web.internal.WebServer;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Answers the two routes that take beats: with 202 once Kafka has them, and never before. */
final class UploadRoutes implements AutoCloseable {
  private static final int MOST_BODY_BYTES_AT_ONCE = 64 << 20;

  /** A longer body would hold up the other clients of its event loop. */
  private static final int MOST_BYTES_ON_THE_LOOP = 8 << 10;

  private static final int RETRY_SECONDS = 2;

  private final Senders senders;
  private final KafkaWriter writer;
  private final GatewayMetrics metrics;
  private final Consumer<String> notes;
  private final MemoryBudget bodies = new MemoryBudget(MOST_BODY_BYTES_AT_ONCE);

  private final Unpacker unpacker = new Unpacker();
  private final Set<Class<?>> toldFailures = ConcurrentHashMap.newKeySet();

  /** Reads one kind of body for a sender who may send for one patient, or with null for all. */
  interface BodyReader {
    Upload read(byte[] body, @Nullable String onlyFor);
  }

  private record Receipt(int accepted, List<Upload.Rejection> rejected) {}

  private record NothingUsed(String error, int accepted, List<Upload.Rejection> rejected) {}

  UploadRoutes(
      Senders senders, KafkaWriter writer, GatewayMetrics metrics, Consumer<String> notes) {
    this.senders = senders;
    this.writer = writer;
    this.metrics = metrics;
    this.notes = notes;
    metrics.gauge(
        "held_bytes",
        "Of bodies that are being read, and of events that wait for Kafka.",
        () -> (double) (bodies.takenBytes() + writer.waitingBytes()));
  }

  Future<Reply> answer(String route, BodyReader reader, HttpServerRequest request) {
    long startNanos = System.nanoTime();
    Future<Sender> sender;
    try {
      sender = senders.admit(request);
    } catch (Refusal refusal) {
      sender = Future.failedFuture(refusal);
    }
    return sender
        .compose(admitted -> new Exchange(route, reader, request, admitted).answer())
        .otherwise(WebServer::replyTo)
        .onSuccess(
            reply -> metrics.answered(route, reply.status(), System.nanoTime() - startNanos));
  }

  /** One request of a known sender. */
  private final class Exchange {
    private final String route;
    private final BodyReader reader;
    private final HttpServerRequest request;
    private final Sender sender;
    private final Context loop = Vertx.currentContext();
    private long heldBytes;

    Exchange(String route, BodyReader reader, HttpServerRequest request, Sender sender) {
      this.route = route;
      this.reader = reader;
      this.request = request;
      this.sender = sender;
    }

    Future<Reply> answer() {
      return RequestBody.read(request, Upload.MOST_BYTES, this::hold)
          .compose(this::unpackAndWrite)
          .andThen(
              done -> {
                bodies.giveBack(heldBytes);
                sender.bodies().giveBack(heldBytes);
              });
    }

    private void hold(int bytes) {
      if (!sender.bodies().take(bytes)) {
        throw tooMuchUnderWay();
      }
      if (!bodies.take(bytes)) {
        sender.bodies().giveBack(bytes);
        throw full();
      }
      heldBytes += bytes;
    }

    private Future<Reply> unpackAndWrite(byte[] body) {
      boolean zipped = RequestBody.isGzipped(request, body);
      if (body.length <= MOST_BYTES_ON_THE_LOOP) {
        byte[] start = zipped ? RequestBody.unzipStart(body, MOST_BYTES_ON_THE_LOOP + 1) : body;
        if (start.length <= MOST_BYTES_ON_THE_LOOP) {
          return Future.fromCompletionStage(write(start), loop);
        }
      }
      return Future.fromCompletionStage(
          unpacker.run(
              sender, () -> write(zipped ? RequestBody.unzip(body, Upload.MOST_BYTES) : body)),
          loop);
    }

    private CompletableFuture<Reply> write(byte[] body) {
      Upload upload = reader.read(body, sender.patientId());
      if (upload.namesAnother()) {
        throw new Refusal(403, "The token is for another patient, so nothing was accepted.");
      }
      return writer
          .write(Topic.BEATS, upload.accepted())
          .handle(
              (written, failure) ->
                  failure == null ? receipt(upload) : unavailable(failure).reply());
    }

    private Reply receipt(Upload upload) {
      metrics.countAccepted(route, upload.accepted().size());
      metrics.countRejected(route, upload);
      List<Upload.Rejection> rejected = upload.rejected();
      // A client that looks at the status alone must not think that all is well.
      return upload.accepted().isEmpty() && !rejected.isEmpty()
          ? Reply.json(400, new NothingUsed(rejected.get(0).detail(), 0, rejected))
          : Reply.json(202, new Receipt(upload.accepted().size(), rejected));
    }
  }

  private Refusal unavailable(Throwable failure) {
    // The health check tells of an outage, but cannot see a refusal such as that of a large record.
    if (failure instanceof KafkaException
        && !(failure instanceof org.apache.kafka.common.errors.TimeoutException)
        && toldFailures.add(failure.getClass())) {
      notes.accept(
          "Warning: Kafka refused beats (%s). Their sender got 503."
              .formatted(CommandFailure.reason(failure)));
    }
    return new Refusal(503, "Kafka has not taken the events. Send this request again.")
        .retryAfter(RETRY_SECONDS);
  }

  static Refusal tooMuchUnderWay() {
    return new Refusal(429, "This token has too much under way. Await each answer.")
        .retryAfter(RETRY_SECONDS);
  }

  static Refusal full() {
    return new Refusal(503, "The gateway is full. Send this request again.")
        .retryAfter(RETRY_SECONDS);
  }

  @Override
  public void close() {
    unpacker.close();
  }
}
