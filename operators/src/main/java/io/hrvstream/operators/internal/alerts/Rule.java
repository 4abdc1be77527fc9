package io.hrvstream.operators.internal.alerts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One rule, checked and ready to use.
 *
 * @param family the built-in rule that this one is or replaces, else its own name
 * @param note the user's words, put before the sentence of a raised alert
 * @param forMillis how long the condition must hold, or the signal be absent
 * @param watch what it asks of windows, or null if it watches the device or the nights
 * @param dropPct how far a night must lie below the usual ones, for the rule on nights
 */
record Rule(
    String name,
    String family,
    String severity,
    String note,
    Patients only,
    Patients except,
    long forMillis,
    @Nullable Watch watch,
    double dropPct) {
  static final List<String> SEVERITIES = List.of("info", "warning", "critical");
  static final String SIGNAL_LOST = "signal_lost";
  static final String CLOCK_ERROR = "clock_error";
  static final String NIGHTLY_DROP = "nightly_drop";

  /** The gravest comes first. While one is open, the others are quiet. */
  private static final List<String> ON_SLOW_HEART =
      List.of("pause", "very_low_heart_rate", "low_heart_rate");

  /**
   * Which windows a rule judges, and how.
   *
   * @param beats if not null, this raises the rule, and windows only clear it
   * @param profile a profile's name, or an empty text for the first
   * @param afterExerciseMillis the pause after exercise, or -1 to judge during exercise too
   */
  record Watch(
      Condition condition,
      @Nullable BeatCondition beats,
      String profile,
      List<String> qualities,
      double leastCoverage,
      long afterExerciseMillis,
      long clearMillis) {
    boolean admits(Observed window) {
      return window.coverage() >= leastCoverage && qualities.contains(window.result().getQuality());
    }

    /** Tells whether a window or a run of beats starts too soon after exercise to be judged. */
    boolean followsExercise(long startMillis, long exerciseMillis) {
      return afterExerciseMillis >= 0 && startMillis <= exerciseMillis + afterExerciseMillis;
    }
  }

  boolean isOnSlowHeart() {
    return ON_SLOW_HEART.contains(family);
  }

  int mildness() {
    return isOnSlowHeart() ? ON_SLOW_HEART.indexOf(family) : ON_SLOW_HEART.size();
  }

  boolean names(String patientId) {
    return (only.isEmpty() || only.contains(patientId))
        && (except.isEmpty() || !except.contains(patientId));
  }

  /** Stands for what is watched. An episode outlives a change of limits, but not of this. */
  int subject() {
    return watch == null
        ? 0
        : 31 * watch.condition().field().hashCode() + watch.profile().hashCode();
  }
}
