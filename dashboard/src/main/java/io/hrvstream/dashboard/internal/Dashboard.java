package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.WindowResult;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.PatientStatus;
import io.hrvstream.web.internal.Parameters;
import io.hrvstream.web.internal.Refusal;
import io.hrvstream.web.internal.Reply;
import io.hrvstream.web.internal.WebServer;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Serves the page and its JSON routes from the results that it is handed. */
public final class Dashboard implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Dashboard.class.getName());

  private static final int MOST_HOURS = 168;
  private static final int ENTRIES_PATIENCE_SECONDS = 8;
  private static final String UNKNOWN = "No patient has this id.";
  private static final String NO_HISTORY =
      "PostgreSQL does not answer, so only recent results are shown.";
  private final AccessControl access;
  private final LatestResults fleet;
  private final @Nullable History history;
  private final Traffic traffic = new Traffic();
  private final WebServer server;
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
    access = new AccessControl(address.getAddress(), token);
    fleet = new LatestResults(limits, profile);
    this.history = history;
    server = WebServer.start(WebServer.Settings.small(address), this::answer);
  }

  /** Returns the page's address. For a wildcard, that is the one on loopback. */
  public String address() {
    return server.address();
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

  private Future<Reply> answer(HttpServerRequest request) {
    Parameters parameters = Parameters.of(request.query());
    Optional<String> cookie = access.admit(request, parameters);
    if (!request.method().equals(HttpMethod.GET)) {
      throw Refusal.wrongMethod("GET");
    }
    if (cookie.isPresent()) {
      return Future.succeededFuture(Reply.seeOther("/").with("Set-Cookie", cookie.get()));
    }
    String path = String.valueOf(request.path());
    return WebServer.onWorker(() -> route(path, parameters));
  }

  private Reply route(String path, Parameters parameters) {
    return switch (path) {
      case "/api/status" ->
          Replies.json(traffic.status(fleet.counts(), history != null, entriesDenied));
      case "/api/fleet" -> Replies.json(fleet.view(FleetQuery.of(parameters)));
      case "/api/patient" ->
          Replies.json(patient(parameters.text("id"), parameters.count("hours", 1, MOST_HOURS)));
      case "/api/reasons" -> Replies.json(PlainWords.reasons());
      default -> Replies.file(path);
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
    server.close();
  }
}
