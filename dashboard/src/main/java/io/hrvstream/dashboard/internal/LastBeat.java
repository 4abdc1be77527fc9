package io.hrvstream.dashboard.internal;

import org.jspecify.annotations.Nullable;

/** Estimates when a patient's last beat was, which a window does not say. */
final class LastBeat {
  /**
   * Jitter and the interval that reaches into a window can fill a little more than its first step.
   */
  private static final double STEP_MARGIN = 1.1;

  private static final double COVERAGE_MARGIN = 0.02;

  private LastBeat() {}

  /** A window's span, and the share of it that beats fill. */
  record Span(long startMillis, long endMillis, float coverage) {}

  /**
   * Returns the end of the newest window while beats go on. After they have stopped, windows are
   * emitted until the last one that holds any. That one ends minutes later, and has its beats at
   * its start.
   *
   * @param previous the window before the newest, if there is one
   */
  static long millis(Span newest, @Nullable Span previous, long nowMillis) {
    long lengthMillis = newest.endMillis - newest.startMillis;
    long filledMillis = Math.round(Math.min(1, newest.coverage) * (double) lengthMillis);
    long stepMillis = previous == null ? 0 : newest.startMillis - previous.startMillis;
    boolean isLast =
        previous != null
            && stepMillis <= lengthMillis
            && filledMillis <= STEP_MARGIN * (double) stepMillis
            && newest.coverage <= previous.coverage + COVERAGE_MARGIN;
    return isLast || newest.endMillis > nowMillis
        ? newest.startMillis + filledMillis
        : newest.endMillis;
  }
}
