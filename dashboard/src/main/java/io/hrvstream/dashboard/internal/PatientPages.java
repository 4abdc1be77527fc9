package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.EventLimits;
import io.hrvstream.web.internal.Parameters;
import io.hrvstream.web.internal.Refusal;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Makes the views of the fleet and of a patient, from memory and from PostgreSQL if there is one.
 */
final class PatientPages implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(PatientPages.class.getName());
  private static final int MOST_HOURS = 168;
  private static final int CONNECTIONS = 3;
  private static final int MOST_WAITING = 200;
  private static final int MOST_SEARCHES = 100;
  private static final Duration ENTRIES_PATIENCE = Duration.ofSeconds(8);

  /**
   * After this the fleet is shown from memory, and a later request gets what the search has found.
   */
  private static final Duration SEARCH_PATIENCE = Duration.ofSeconds(2);

  private static final Duration SEARCH_LIFE = Duration.ofSeconds(30);
  private static final String UNKNOWN = "No patient has this id.";
  private static final String NO_HISTORY =
      "PostgreSQL does not answer, so only recent results are shown.";

  private final LatestResults fleet;
  private final Worklist worklist;
  private final @Nullable History history;
  private final AuditLog audit;
  private final CountDownLatch entriesRead = new CountDownLatch(1);

  /** Viewers wait their turn for these threads. */
  private final ExecutorService queries =
      new ThreadPoolExecutor(
          CONNECTIONS, CONNECTIONS, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING));

  /** One at a time and apart from those, as each keystroke makes one. The newest wait. */
  private final ExecutorService searching =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(2),
          new ThreadPoolExecutor.DiscardOldestPolicy());

  private final Map<String, Search> searches = new LinkedHashMap<>();
  private volatile boolean windowsSkipped;

  private record Search(CompletableFuture<List<String>> ids, Instant begun) {}

  PatientPages(LatestResults fleet, Worklist worklist, @Nullable History history, AuditLog audit) {
    this.fleet = fleet;
    this.worklist = worklist;
    this.history = history;
    this.audit = audit;
  }

  /** Lets PostgreSQL's rows be served, now that the erasures are known. */
  void entriesRead() {
    entriesRead.countDown();
  }

  void olderWindowsSkipped() {
    windowsSkipped = true;
  }

  CompletableFuture<FleetView> fleet(FleetQuery query) {
    String search = query.patients().search();
    if (history == null
        || search.isEmpty()
        || !EventLimits.isId(search)
        || entriesRead.getCount() > 0) {
      return CompletableFuture.completedFuture(fleet.view(query, List.of()));
    }
    return search(history, search)
        .copy()
        .completeOnTimeout(List.of(), SEARCH_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .thenApply(ids -> fleet.view(query, ids));
  }

  private synchronized CompletableFuture<List<String>> search(History stored, String text) {
    Instant now = Instant.now();
    searches.values().removeIf(old -> old.begun.isBefore(now.minus(SEARCH_LIFE)));
    if (searches.size() >= MOST_SEARCHES) {
      searches.remove(searches.keySet().iterator().next());
    }
    return searches.computeIfAbsent(
            text,
            key ->
                new Search(CompletableFuture.supplyAsync(() -> find(stored, text), searching), now))
        .ids;
  }

  private static List<String> find(History stored, String text) {
    try {
      return stored.patientsWith(text);
    } catch (SQLException e) {
      LOG.warning("PostgreSQL was not searched. Its SQLSTATE is " + e.getSQLState());
      return List.of();
    }
  }

  CompletableFuture<PatientView> patient(User user, Parameters parameters) {
    String id = parameters.text("id");
    if (id.isEmpty()) {
      throw new Refusal(400, "id is missing. Give a patient's id.");
    }
    PatientView.Choice choice =
        new PatientView.Choice(
            Duration.ofHours(parameters.count("hours", 1, MOST_HOURS)),
            parameters.text("settings_id"));
    Supplier<PatientView> opened =
        () -> {
          PatientView view = view(id, choice);
          audit.opened(user, id);
          return view;
        };
    try {
      return history == null
          ? CompletableFuture.completedFuture(opened.get())
          : CompletableFuture.supplyAsync(opened, queries);
    } catch (RejectedExecutionException e) {
      throw new Refusal(503, "Too many requests wait for PostgreSQL. Try again in a moment.");
    }
  }

  private PatientView view(String id, PatientView.Choice choice) {
    Past stored = Past.NONE;
    String error = null;
    // PostgreSQL's text cannot hold a NUL.
    if (history != null && id.indexOf(0) < 0) {
      awaitEntries();
      try {
        stored = history.read(id, Objects.requireNonNullElse(fleet.profile(), "standard"));
      } catch (SQLException e) {
        LOG.warning("PostgreSQL gave no history. Its SQLSTATE is " + e.getSQLState());
        error = NO_HISTORY;
      }
    }
    Past results = fleet.past(id);
    Past held =
        new Past(
            results.windows(),
            worklist.episodesOf(id),
            results.days(),
            results.nights(),
            results.partial() || windowsSkipped || error != null);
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
    return PatientView.of(id, entry, choice, held, stored, error);
  }

  private void awaitEntries() {
    try {
      if (entriesRead.await(ENTRIES_PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(503, "The patients' entries are still being read. Try again in a moment.");
  }

  @Override
  public void close() {
    queries.shutdownNow();
    searching.shutdownNow();
  }
}
