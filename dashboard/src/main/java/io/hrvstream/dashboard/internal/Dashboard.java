package io.hrvstream.dashboard.internal;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.logging.Logger;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Serves the page and its JSON routes from the results that it is handed. */
public final class Dashboard implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Dashboard.class.getName());
  private static final int THREADS = 16;
  private static final int MOST_HOURS = 168;
  private static final String NO_HISTORY =
      "PostgreSQL does not answer, so only recent results are shown.";
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
          "X-Content-Type-Options", "nosniff",
          "Referrer-Policy", "no-referrer",
          "Cross-Origin-Resource-Policy", "same-origin",
          "Cache-Control", "no-store");

  private final AccessControl access;
  private final LatestResults fleet;
  private final @Nullable History history;
  private final Traffic traffic = new Traffic();
  private final HttpServer server;
  private final InetAddress host;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private volatile boolean windowsSkipped;

  /**
   * Starts to listen.
   *
   * @param profile whose windows to show, or null for standard, failing that the first to come
   * @throws IllegalArgumentException if the token is weak, or is missing off loopback
   */
  public Dashboard(
      InetSocketAddress address,
      @Nullable String token,
      @Nullable String profile,
      @Nullable History history,
      Limits limits)
      throws IOException {
    host = address.getAddress();
    access = new AccessControl(host, token);
    fleet = new LatestResults(limits, profile);
    this.history = history;
    // Otherwise clients that stall would hold threads for ever, and queue without end.
    System.setProperty("sun.net.httpserver.maxReqTime", "10");
    System.setProperty("sun.net.httpserver.maxRspTime", "60");
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("jdk.httpserver.maxConnections", "1000");
    server = HttpServer.create(address, 0);
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  /** Returns the page's address. For a wildcard, that is the one on loopback. */
  public String address() {
    String name = host.isAnyLocalAddress() ? "127.0.0.1" : host.getHostAddress();
    return "http://%s:%s/"
        .formatted(name.contains(":") ? "[" + name + "]" : name, server.getAddress().getPort());
  }

  /** Takes a record of a result topic, with the time at which it reached Kafka. */
  public void accept(SpecificRecord record, Instant arrival) {
    if (record instanceof RejectedEvent rejected) {
      traffic.rejection(rejected.getReason(), arrival);
      return;
    }
    traffic.result(arrival);
    if (record instanceof WindowResult window && fleet.shows(window.getProfile())) {
      traffic.window(window, fleet.put(window, arrival), arrival);
    } else if (record instanceof Alert alert) {
      fleet.put(alert, arrival);
    } else if (record instanceof DailySummary day) {
      fleet.put(day, arrival);
    }
  }

  /**
   * Notes that Kafka has just answered. Without this every few seconds, the data count as stale.
   */
  public void kafkaAnswered(boolean catchingUp) {
    traffic.answered(catchingUp);
  }

  /** Notes that the topic has older windows than those handed over. */
  public void olderWindowsSkipped() {
    windowsSkipped = true;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Headers headers = exchange.getResponseHeaders();
      HEADERS.forEach(headers::set);
      try {
        Parameters parameters = Parameters.of(exchange.getRequestURI());
        Optional<String> cookie = access.admit(exchange, parameters);
        if (!exchange.getRequestMethod().equals("GET")) {
          headers.set("Allow", "GET");
          throw new Refusal(405, "The dashboard is read-only. Use GET.");
        }
        if (cookie.isPresent()) {
          headers.set("Set-Cookie", cookie.get());
          headers.set("Location", "/");
          exchange.sendResponseHeaders(303, -1);
        } else {
          route(String.valueOf(exchange.getRequestURI().getPath()), parameters).send(exchange, 200);
        }
      } catch (Refusal refusal) {
        Reply.json(Map.of("error", String.valueOf(refusal.getMessage())))
            .send(exchange, refusal.status);
      } catch (RuntimeException e) {
        // Its message could quote a patient's data.
        LOG.severe(e.getClass().getName() + " at " + Arrays.toString(e.getStackTrace()));
        Reply.json(Map.of("error", "The dashboard failed. See its log.")).send(exchange, 500);
      }
    }
  }

  private Reply route(String path, Parameters parameters) throws IOException {
    return switch (path) {
      case "/api/status" -> Reply.json(traffic.status(fleet.counts(), history != null));
      case "/api/fleet" -> Reply.json(fleet.view(FleetQuery.of(parameters)));
      case "/api/patient" ->
          Reply.json(patient(parameters.text("id"), parameters.count("hours", 1, MOST_HOURS)));
      case "/api/reasons" -> Reply.json(PlainWords.reasons());
      default -> Reply.file(path);
    };
  }

  private PatientView patient(String id, int hours) {
    if (id.isEmpty()) {
      throw new Refusal(400, "id is missing. Give a patient's id.");
    }
    Past held = fleet.past(id);
    Past stored = Past.NONE;
    String error = null;
    // PostgreSQL's text cannot hold a NUL.
    if (history != null && id.indexOf(0) < 0) {
      try {
        stored = history.read(id, Objects.requireNonNullElse(fleet.profile(), "standard"), hours);
      } catch (SQLException e) {
        LOG.warning("PostgreSQL gave no history. Its SQLSTATE is " + e.getSQLState());
        error = NO_HISTORY;
      }
    }
    if (held.isEmpty() && stored.isEmpty()) {
      throw error == null ? new Refusal(404, "No patient has this id.") : new Refusal(503, error);
    }
    if (windowsSkipped || error != null) {
      held = new Past(held.windows(), held.alerts(), held.days(), true);
    }
    return PatientView.of(id, Duration.ofHours(hours), held, stored, error);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
