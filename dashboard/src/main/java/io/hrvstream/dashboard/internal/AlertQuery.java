package io.hrvstream.dashboard.internal;

import io.hrvstream.web.internal.Parameters;
import io.hrvstream.web.internal.Refusal;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Which episodes to list. An empty text or list chooses all.
 *
 * @param sinceMillis from when on they must have been raised, cleared or acted on
 */
record AlertQuery(
    PatientFilter patients,
    String patientId,
    List<WorkItem.Stage> stages,
    String state,
    String severity,
    long sinceMillis,
    int page,
    int size) {

  private static final long ALWAYS = Long.MIN_VALUE;

  /**
   * What nobody has taken comes first, then the graver, then what still goes on, then the newer.
   */
  private static final Comparator<WorkItem> URGENT_FIRST =
      Comparator.<WorkItem, WorkItem.Stage>comparing(item -> item.stage)
          .thenComparingInt(item -> -item.urgency)
          .thenComparing(item -> !item.isOpen())
          .thenComparingLong(item -> -item.receivedMillis);

  static AlertQuery of(Parameters given) {
    List<WorkItem.Stage> stages = new ArrayList<>();
    for (String code : given.all("stage")) {
      stages.add(
          Stream.of(WorkItem.Stage.values())
              .filter(stage -> stage.code().equals(code))
              .findAny()
              .orElseThrow(
                  () -> new Refusal(400, "stage must be one of: new, acknowledged, closed.")));
    }
    return new AlertQuery(
        PatientFilter.of(given),
        given.text("patient_id"),
        stages,
        optional(given, "state", List.of("raised", "cleared")),
        optional(given, "severity", List.of("info", "warning", "critical")),
        sinceMillis(given.text("since")),
        given.count("page", 1, 2_000_000),
        given.count("size", 50, 500));
  }

  private static String optional(Parameters given, String name, List<String> choices) {
    return given.text(name).isEmpty() ? "" : given.choice(name, "", choices);
  }

  private static long sinceMillis(String text) {
    try {
      // The + of an offset comes as a space unless it was escaped.
      return text.isEmpty()
          ? ALWAYS
          : OffsetDateTime.parse(text.replace(' ', '+')).toInstant().toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new Refusal(400, "since must be a time such as 2026-03-01T08:00:00Z.");
    }
  }

  /** Tells whether an item matches in all but its stage. */
  boolean matches(WorkItem item, Function<String, Entry> entries) {
    return item.changedMillis >= sinceMillis
        && (severity.isEmpty() || severity.equals(item.episode.severity()))
        && (state.isEmpty() || state.equals("raised") == item.isOpen())
        && (patientId.isEmpty() || patientId.equals(item.patientId))
        && patients.matchesId(item.patientId)
        && (patients.labels().isEmpty() || patients.matchesLabels(entries.apply(item.patientId)));
  }

  boolean matches(WorkItem.Stage stage) {
    return stages.isEmpty() || stages.contains(stage);
  }

  Comparator<WorkItem> order() {
    Comparator<WorkItem> first =
        sinceMillis == ALWAYS
            ? URGENT_FIRST
            : Comparator.comparingLong(item -> -item.changedMillis);
    return first.thenComparing(item -> item.episode.alertId());
  }
}
