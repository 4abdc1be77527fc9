package io.hrvstream.dashboard.internal;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.WindowResult;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.PatientStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Serves the page and its JSON routes from the results that it is handed. */
public final class Dashboard implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Dashboard.class.getName());
  private static final int THREADS = 16;
  private static final int MOST_HOURS = 168;
  private static final int ENTRIES_PATIENCE_SECONDS = 8;
  private static final String UNKNOWN = "No patient has this id.";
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
  private volatile boolean entriesDenied;
  private final CountDownLatch entriesRead = new CountDownLatch(1);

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
    Schema.Field patientId = record.getSchema().getField("patient_id");
    Erasure erasure = fleet.erasureOf((String) record.get(patientId.pos()));
    if (erasure != null && erasure.covers(record, arrival.toEpochMilli())) {
      return;
    }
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
   * Takes the entry that stands for a patient, or null for none. An erased one only removes the
   * last: the results go by {@link #erase}.
   */
  public void enrol(String patientId, @Nullable Enrolment entry) {
    fleet.put(
        patientId,
        entry == null || entry.status() == PatientStatus.ERASED ? Entry.NONE : Entry.of(entry));
  }

  /**
   * Removes all that is held of some patients, and from now on skips the records that their
   * erasures cover. Call it on the thread that hands over the results.
   */
  public void erase(List<Erasure> erasures) {
    fleet.erase(erasures);
  }

  /**
   * Notes that every entry has been handed over, or that Kafka withholds them. Until the first
   * call, nothing is served from PostgreSQL, which may hold rows of erased patients.
   */
  public void entriesRead(boolean denied) {
    entriesDenied = denied;
    entriesRead.countDown();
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
      case "/api/status" ->
          Reply.json(traffic.status(fleet.counts(), history != null, entriesDenied));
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
    Past stored = Past.NONE;
    String error = null;
    // PostgreSQL's text cannot hold a NUL.
    if (history != null && id.indexOf(0) < 0) {
      awaitEntries();
      try {
        stored = history.read(id, Objects.requireNonNullElse(fleet.profile(), "standard"), hours);
      } catch (SQLException e) {
        LOG.warning("PostgreSQL gave no history. Its SQLSTATE is " + e.getSQLState());
        error = NO_HISTORY;
      }
    }
    Past held = fleet.past(id);
    Entry entry = fleet.entryOf(id).at(Instant.now());
    // This comes last, as the patient may have been erased while PostgreSQL answered.
    Erasure erasure = fleet.erasureOf(id);
    if (erasure != null) {
      if (erasure.isInForce()) {
        throw new Refusal(404, UNKNOWN);
      }
      // The store may not have deleted the rows from before the erasure yet.
      stored = stored.since(Instant.ofEpochMilli(erasure.erasedMillis()));
    }
    if (held.isEmpty() && stored.isEmpty() && entry.equals(Entry.NONE)) {
      throw error == null ? new Refusal(404, UNKNOWN) : new Refusal(503, error);
    }
    if (windowsSkipped || error != null) {
      held = new Past(held.windows(), held.alerts(), held.days(), true);
    }
    return PatientView.of(id, entry, Duration.ofHours(hours), held, stored, error);
  }

  private void awaitEntries() {
    try {
      if (entriesRead.await(ENTRIES_PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(503, "The patients' entries are still being read. Try again in a moment.");
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
