package io.hrvstream.analysis.quality.internal;

import io.hrvstream.analysis.series.IntervalSeries;

/**
 * Recognises intervals that were sent in Bluetooth's unit of 1/1024 s as if it were milliseconds.
 * They are 2.4% too long, so they steadily outrun their stamps.
 */
final class TickUnits {
  private static final double LEAST_EXCESS = 0.014;
  private static final double MOST_EXCESS = 0.032;

  /** Late stamps can hide this much in a stretch. */
  private static final long JITTER_MICROS = 3_000_000;

  private TickUnits() {}

  static boolean areIn(IntervalSeries series) {
    long filled = 0;
    long excess = 0;
    long firstHalf = 0;
    for (int i = 1; i < series.size(); i++) {
      if (!series.afterGap(i)) {
        filled += series.rrMicros(i);
        excess += series.rrMicros(i) - (series.endMicros(i) - series.endMicros(i - 1));
      }
      firstHalf = 2 * i < series.size() ? excess : firstHalf;
    }
    double share = (double) excess / (double) filled;
    // One step of the clock would lie in one half.
    return excess > JITTER_MICROS
        && share > LEAST_EXCESS
        && share < MOST_EXCESS
        && 4 * Math.min(firstHalf, excess - firstHalf) > excess;
  }
}
