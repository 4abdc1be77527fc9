package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** A webhook on loopback. It takes only what the Standard Webhooks library finds rightly signed. */
final class Inbox implements AutoCloseable {
  static final String SECRET =
      "whsec_"
          + Base64.getEncoder().encodeToString("the secret of these tests' hooks".getBytes(UTF_8));

  /** Given a patient's id, returns the status to answer, or 0 to hang. */
  volatile Function<String, Integer> status = patientId -> 204;

  volatile String retryAfter;

  final List<Post> tried = new CopyOnWriteArrayList<>();
  final AtomicInteger pings = new AtomicInteger();

  private final HttpServer server;

  record Post(String id, JsonNode alert, int status, long millis) {
    String line() {
      String patientId = alert.path("patient_id").asText();
      return String.join(
              " ",
              patientId.isEmpty() ? alert.path("rule").asText() : patientId,
              alert.path("state").asText(),
              alert.path("reminder").asText())
          .strip();
    }
  }

  Inbox() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/hook", this::take);
    server.createContext(
        "/ping",
        exchange -> {
          pings.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
        });
    server.start();
  }

  String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** Returns a line for each post that was taken, in order, once for each id. */
  List<String> taken() {
    Set<String> seen = new HashSet<>();
    return tried.stream()
        .filter(post -> post.status == 204 && seen.add(post.id))
        .map(Post::line)
        .toList();
  }

  private void take(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    JsonNode alert = new ObjectMapper().readTree(body);
    int answer = status.apply(alert.path("patient_id").asText());
    try {
      new Webhook(SECRET)
          .verify(body, HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true));
    } catch (Exception wronglySigned) {
      answer = 401;
    }
    tried.add(
        new Post(
            exchange.getRequestHeaders().getFirst("webhook-id"),
            alert,
            answer,
            System.currentTimeMillis()));
    if (answer > 0) {
      if (retryAfter != null) {
        exchange.getResponseHeaders().set("Retry-After", retryAfter);
      }
      exchange.sendResponseHeaders(answer, -1);
      exchange.close();
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
