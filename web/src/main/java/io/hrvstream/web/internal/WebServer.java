package io.hrvstream.web.internal;

import io.vertx.core.Deployable;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.SocketAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** An HTTP/1.1 server with bounded connections, and the headers that every page of ours needs. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(WebServer.class.getName());
  private static final int WORKERS = 16;

  /** Identity providers' tokens and other sites' cookies on localhost can be long. */
  private static final int MOST_HEAD_BYTES = 32 * 1024;

  private static final Duration LAST_ANSWERS = Duration.ofSeconds(6);
  private static final Duration LONGEST_CLOSE = LAST_ANSWERS.plusSeconds(4);

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
          "X-Content-Type-Options", "nosniff",
          "Referrer-Policy", "no-referrer",
          "Cross-Origin-Resource-Policy", "same-origin",
          "Cache-Control", "no-store");

  private final Vertx vertx;
  private final Settings settings;
  private final Routes routes;
  private final Connections connections;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Queue<HttpServer> listeners = new ConcurrentLinkedQueue<>();

  /**
   * Where and how a server listens.
   *
   * @param address its port may be 0, for any free one
   * @param tls null for plain HTTP
   * @param eventLoops how many threads read requests and write answers
   */
  public record Settings(
      InetSocketAddress address, @Nullable Tls tls, int eventLoops, int mostConnections) {
    /** Returns the settings of a server for a few people or programs. */
    public static Settings small(InetSocketAddress address) {
      return new Settings(address, null, 1, 1000);
    }
  }

  /** What a server answers. */
  public interface Routes {
    /**
     * Answers a request whose head has come. It runs on an event loop, so whatever waits belongs in
     * {@link #onWorker}. To refuse, throw a {@link Refusal} or fail with one.
     */
    Future<Reply> answer(HttpServerRequest request);
  }

  private WebServer(Settings settings, Routes routes) {
    this.settings = settings;
    this.routes = routes;
    connections = new Connections(settings.mostConnections());
    vertx = newVertx(settings.eventLoops());
  }

  /** Returns a Vert.x for a server or a client. It writes no files, and the caller closes it. */
  public static Vertx newVertx(int eventLoops) {
    return Vertx.vertx(
        new VertxOptions()
            .setEventLoopPoolSize(eventLoops)
            .setWorkerPoolSize(WORKERS)
            .setUseDaemonThread(true)
            .setFileSystemOptions(
                new FileSystemOptions()
                    .setClassPathResolvingEnabled(false)
                    .setFileCachingEnabled(false)));
  }

  /**
   * Starts to listen.
   *
   * @throws IOException if the address is taken
   */
  public static WebServer start(Settings settings, Routes routes) throws IOException {
    HttpServerOptions options = options(settings);
    WebServer server = new WebServer(settings, routes);
    try {
      server
          .vertx
          .deployVerticle(
              () -> (Deployable) context -> server.listen(options),
              new DeploymentOptions().setInstances(settings.eventLoops()))
          .toCompletionStage()
          .toCompletableFuture()
          .join();
    } catch (CompletionException e) {
      server.close();
      throw new IOException(e.getCause());
    }
    server.vertx.setPeriodic(1000, timer -> server.connections.closeOverdue());
    return server;
  }

  private static HttpServerOptions options(Settings settings) {

    HttpServerOptions options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setMaxInitialLineLength(MOST_HEAD_BYTES)
            .setMaxHeaderSize(MOST_HEAD_BYTES);
    Tls tls = settings.tls();
    if (tls != null) {
      options.setSsl(true).setKeyCertOptions(tls.pem());
    }
    return options;
  }

  private Future<HttpServer> listen(HttpServerOptions options) {
    String host = settings.address().getAddress().getHostAddress();
    int port = settings.address().getPort();
    return vertx
        .createHttpServer(options)
        .connectionHandler(connections::opened)
        .exceptionHandler(failure -> LOG.fine("A connection failed before its first request."))
        .requestHandler(this::handle)
        .listen(
            port == 0
                ? SocketAddress.sharedRandomPort(1, host)
                : SocketAddress.inetSocketAddress(port, host))
        .onSuccess(listeners::add);
  }

  /** Does work that may wait, off the event loop that calls this, and answers on that loop. */
  public static <T> Future<T> onWorker(Callable<T> work) {
    return Vertx.currentContext().executeBlocking(work, false);
  }

  /** Returns the address of the root. For a wildcard, that is the one on loopback. */
  public String address() {
    InetAddress host = settings.address().getAddress();
    String name = host.isAnyLocalAddress() ? "127.0.0.1" : host.getHostAddress();
    return "%s://%s:%s/"
        .formatted(
            settings.tls() == null ? "http" : "https",
            name.contains(":") ? "[" + name + "]" : name,
            listeners.element().actualPort());
  }

  private void handle(HttpServerRequest request) {
    connections.allow(request.connection(), Connections.EXCHANGE);
    Future<Reply> answer;
    try {
      answer = routes.answer(request);
    } catch (RuntimeException e) {
      answer = Future.failedFuture(e);
    }
    answer.otherwise(WebServer::replyTo).onSuccess(reply -> send(request, reply));
  }

  /** Returns the answer to a request that has failed. */
  public static Reply replyTo(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return replyTo(failure.getCause());
    }
    if (failure instanceof Refusal refusal) {
      return refusal.reply();
    }
    // Its message could quote a patient's data.
    LOG.severe(failure.getClass().getName() + " at " + Arrays.toString(failure.getStackTrace()));
    return new Refusal(500, "The server failed. See its log.").reply();
  }

  private void send(HttpServerRequest request, Reply reply) {
    HttpServerResponse response = request.response();
    if (response.closed()) {
      return;
    }
    HttpConnection connection = request.connection();
    boolean unread = !request.isEnded();
    // A client that still waits for 100 Continue will send no body, and may send another request.
    boolean last =
        connections.areScarce()
            || reply.status() == 408
            || (unread && request.getHeader("Expect") != null);
    if (unread) {
      // Closing on an unread body would reset the connection before the client has the answer.
      request.handler(null).resume();
    }
    HEADERS.forEach(response::putHeader);
    if (last) {
      response.putHeader("Connection", "close");
    }
    reply
        .send(response)
        .onComplete(
            sent -> connections.allow(connection, last ? Duration.ZERO : Connections.NEXT_REQUEST));
  }

  /** Takes no more requests, and gives those under way a moment to be answered. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }

    Future.join(listeners.stream().map(listener -> listener.shutdown(LAST_ANSWERS)).toList())
        .toCompletionStage()
        .toCompletableFuture()
        .completeOnTimeout(null, LONGEST_CLOSE.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(failure -> null)
        .join();
    vertx.close();
  }
}
