package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import java.util.List;
import java.util.function.Predicate;

/**
 * A window's analysis beside the truth.
 *
 * @param truth the true RMSSD, or NaN if there is none
 */
record Judged(
    boolean good, boolean irregular, double rmssd, double low, double high, double truth) {
  static Judged of(Analysis analysis, double truth) {
    return new Judged(
        analysis.quality() == Quality.GOOD,
        analysis.reasons().contains(Reason.IRREGULAR_RHYTHM),
        analysis.value(Index.RMSSD_MS).orElse(Double.NaN),
        analysis.rmssdLowMillis().orElse(Double.NaN),
        analysis.rmssdHighMillis().orElse(Double.NaN),
        truth);
  }

  boolean within(double share) {
    return Math.abs(rmssd / truth - 1) <= share;
  }

  boolean misleads() {
    return !within(0.25);
  }

  boolean hasInterval() {
    return !Double.isNaN(low);
  }

  boolean intervalHolds() {
    return low <= truth && truth <= high;
  }

  /** Returns the share of windows, in percent, of which something is true. It is NaN of none. */
  static double pct(List<Judged> windows, Predicate<Judged> counted) {
    return 100.0 * (double) windows.stream().filter(counted).count() / windows.size();
  }

  /** Returns the median width of the intervals, in percent of RMSSD. */
  static double widthPct(List<Judged> windows) {
    return Spectral.medianPct(
        windows.stream().mapToDouble(each -> (each.high - each.low) / each.rmssd));
  }
}
