package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.AlertAction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Every episode with its actions, within fixed limits. It is safe for several threads. */
final class Worklist {
  private static final long ACTION_BYTES_AN_ALERT = 512;
  private static final int LEAST_ACTION_BYTES = 1 << 20;
  private static final int BYTES_AN_ACTION = 300;

  private static final Comparator<AlertAction> OLDEST_FIRST =
      Comparator.comparing(AlertAction::getTime).thenComparing(AlertAction::getUser);

  private final Limits limits;
  private final Function<String, Entry> entries;
  private final Map<String, WorkItem> items = new HashMap<>();

  /** By alert, the longest untouched first. An action may be read before its alert. */
  private final Map<String, List<AlertAction>> actions = new LinkedHashMap<>();

  /** The cleared episodes, oldest first. When room is short, the closed ones go before the rest. */
  private final Set<WorkItem> closed = new LinkedHashSet<>();

  private final Set<WorkItem> waiting = new LinkedHashSet<>();
  private long actionBytes;
  private long dropped;

  /**
   * One page of episodes.
   *
   * @param stages how many episodes of each stage match the rest of the query
   */
  record Page(
      int total, int page, int size, Map<String, Integer> stages, List<WorkItem.View> alerts) {}

  Worklist(Limits limits, Function<String, Entry> entries) {
    this.limits = limits;
    this.entries = entries;
  }

  synchronized boolean knows(String alertId) {
    return items.containsKey(alertId);
  }

  /** Takes a raising that is not known yet, or a clearing. A later clearing corrects its times. */
  synchronized void put(Alert alert, Instant arrival) {
    boolean raises = alert.getState().equals("raised");
    WorkItem item = items.get(alert.getAlertId());
    if (item == null) {
      item =
          new WorkItem(
              alert,
              raises ? AlertEpisode.raisedBy(alert) : AlertEpisode.knownOnlyFrom(alert),
              arrival);
      item.follow(actionsOf(alert.getAlertId()));
      items.put(alert.getAlertId(), item);
    } else if (!item.episode.clearedBy(alert).equals(item.episode)) {
      item.episode = item.episode.clearedBy(alert);
      item.changedMillis = Math.max(item.changedMillis, arrival.toEpochMilli());
    }
    file(item);
    if (closed.size() + waiting.size() > limits.alerts()) {
      dropped += closed.isEmpty() ? 1 : 0;
      remove((closed.isEmpty() ? waiting : closed).iterator().next());
    }
  }

  /** Takes an action, once however often it comes. */
  synchronized void put(AlertAction action) {
    List<AlertAction> all = new ArrayList<>(actionsOf(action.getAlertId()));
    if (all.contains(action)) {
      return;
    }
    all.add(action);
    all.sort(OLDEST_FIRST);
    setActions(action.getAlertId(), List.copyOf(all));
    while (actionBytes > Math.max(LEAST_ACTION_BYTES, ACTION_BYTES_AN_ALERT * limits.alerts())) {
      setActions(actions.keySet().iterator().next(), List.of());
    }
  }

  private List<AlertAction> actionsOf(String alertId) {
    return actions.getOrDefault(alertId, List.of());
  }

  private void setActions(String alertId, List<AlertAction> all) {
    actionBytes += bytesOf(all) - bytesOf(actionsOf(alertId));
    actions.remove(alertId);
    if (!all.isEmpty()) {
      actions.put(alertId, all);
    }
    WorkItem item = items.get(alertId);
    if (item != null) {
      item.follow(all);
      file(item);
    }
  }

  private static long bytesOf(List<AlertAction> all) {
    return all.stream()
        .mapToLong(
            each -> BYTES_AN_ACTION + 2L * Objects.requireNonNullElse(each.getNote(), "").length())
        .sum();
  }

  private void file(WorkItem item) {
    if (!item.isOpen()) {
      boolean isClosed = item.stage == WorkItem.Stage.CLOSED;
      (isClosed ? waiting : closed).remove(item);
      (isClosed ? closed : waiting).add(item);
    }
  }

  private void remove(WorkItem item) {
    items.remove(item.episode.alertId());
    closed.remove(item);
    waiting.remove(item);
    setActions(item.episode.alertId(), List.of());
  }

  /** Lets go of some patients' episodes, actions and notes. */
  synchronized void erase(Set<String> patientIds) {
    items.values().stream()
        .filter(item -> patientIds.contains(item.patientId))
        .toList()
        .forEach(this::remove);
    actions.values().stream()
        .flatMap(List::stream)
        .filter(
            action -> patientIds.contains(Objects.requireNonNullElse(action.getPatientId(), "")))
        .toList()
        .forEach(action -> setActions(action.getAlertId(), List.of()));
  }

  /** Returns how many cleared episodes were let go before anyone had closed them. */
  synchronized long dropped() {
    return dropped;
  }

  synchronized Optional<WorkItem.View> find(String alertId) {
    return Optional.ofNullable(items.get(alertId)).map(this::view);
  }

  synchronized List<AlertEpisode> episodesOf(String patientId) {
    return items.values().stream()
        .filter(item -> item.patientId.equals(patientId))
        .map(item -> item.episode)
        .toList();
  }

  synchronized Page page(AlertQuery query) {
    int through = query.page() * query.size();
    FirstFew<WorkItem> first = new FirstFew<>(query.order(), through);
    Map<WorkItem.Stage, int[]> counts = new EnumMap<>(WorkItem.Stage.class);
    int total = 0;
    for (WorkItem item : items.values()) {
      if (query.matches(item, entries)) {
        counts.computeIfAbsent(item.stage, stage -> new int[1])[0]++;
        if (query.matches(item.stage)) {
          total++;
          first.offer(item);
        }
      }
    }
    Map<String, Integer> stages = new LinkedHashMap<>();
    for (WorkItem.Stage stage : WorkItem.Stage.values()) {
      stages.put(stage.code(), counts.getOrDefault(stage, new int[1])[0]);
    }
    return new Page(
        total,
        query.page(),
        query.size(),
        stages,
        first.after(through - query.size()).stream().map(this::view).toList());
  }

  private WorkItem.View view(WorkItem item) {
    return item.view(entries.apply(item.patientId));
  }
}
