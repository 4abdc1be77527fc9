package io.hrvstream.analysis.rates.internal;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.internal.WindowBeats;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rate of a window in which cleaning would erase a real event: a fast run that is set aside as
 * ectopic, or a slow one whose intervals pass for gaps or for missed beats.
 *
 * @param beats the valid intervals, with the long ones of slow runs
 * @param micros their sum
 * @param lowestBpm the rate of the slowest run, or NaN
 * @param highestBpm the rate of the fastest run, or NaN
 */
public record Pulse(int beats, long micros, double lowestBpm, double highestBpm) {
  private static final FastRuns FAST = new FastRuns(100, 30, 10_000_000);

  /** No run changes fewer intervals than this. */
  private static final int FEWEST_CHANGED = SlowRuns.USUAL.intervals();

  /**
   * Returns null if the window holds no such run.
   *
   * @param changed how many of its intervals were corrected, or taken for gaps
   */
  public static @Nullable Pulse of(IntervalSeries series, int changed) {
    if (changed < FEWEST_CHANGED) {
      return null;
    }
    List<RateRun> slow = SlowRuns.USUAL.in(series);
    List<RateRun> fast = FAST.in(series);
    if (slow.isEmpty() && fast.isEmpty()) {
      return null;
    }
    BitSet real = new BitSet(series.size());
    slow.forEach(run -> real.set(run.first(), run.last() + 1));
    IntStream.range(0, series.size())
        .filter(i -> WindowBeats.isAnalysed(series, i))
        .forEach(real::set);
    return new Pulse(
        real.cardinality(),
        real.stream().mapToLong(series::rrMicros).sum(),
        slow.stream()
            .mapToDouble(run -> new RateRun(run.first(), run.last(), run.last()).bpm(series))
            .min()
            .orElse(Double.NaN),
        fast.stream().mapToDouble(run -> run.bpm(series)).max().orElse(Double.NaN));
  }

  public double meanMillis() {
    return (double) micros / 1000 / beats;
  }
}
