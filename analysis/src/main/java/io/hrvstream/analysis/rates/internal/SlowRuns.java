package io.hrvstream.analysis.rates.internal;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Validity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds long intervals in a row, however long they are.
 *
 * <p>A device that misses beats gives long intervals too. A slow heart is steady, while missed
 * beats give changing multiples of the interval before, or steadily twice it. So such a run must be
 * longer to count, unless the device vouches for it. It does count in the end, as a blocked heart
 * can look the same.
 *
 * @param belowBpm each interval must be slower than this
 * @param intervals how many in a row make a run
 */
public record SlowRuns(double belowBpm, int intervals) {
  public static final SlowRuns USUAL = new SlowRuns(30, 8);

  /** Neighbours of a steady rhythm differ by less than this factor. */
  private static final double STEADY = 1.25;

  private static final double MOST_UNSTEADY_SHARE = 0.3;
  private static final double NEAR_DOUBLE = 0.08;
  private static final int LONGER_IF_DOUBLED = 2;
  private static final int LONGER_IF_UNSTEADY = 3;
  private static final int INTERVALS_BEFORE = 5;

  /**
   * No heart keeps a person alive at 6 bpm, so this is a dropout unless the device vouches for it.
   */
  private static final long DROPOUT_MICROS = 10_000_000;

  /** Tells whether an interval can be part of a run. */
  public boolean isSlow(long rrMicros) {
    return (double) rrMicros * belowBpm > 60e6;
  }

  public List<RateRun> in(IntervalSeries beats) {
    List<RateRun> runs = new ArrayList<>();
    int first = 0;
    while (first < beats.size()) {
      int after = first;
      while (after < beats.size()
          && isSlow(beats.rrMicros(after))
          && beats.validity(after) != Validity.INVALID
          && (after == first || !beats.afterGap(after))) {
        after++;
      }
      for (int deciding = first + intervals - 1; deciding < after; deciding++) {
        if (counts(beats, first, deciding)) {
          runs.add(new RateRun(first, deciding, after - 1));
          break;
        }
      }
      first = Math.max(after, first + 1);
    }
    return runs;
  }

  private boolean counts(IntervalSeries beats, int first, int last) {
    int from = last - intervals + 1;
    boolean vouched = true;
    int unsteady = 0;
    long sum = 0;
    for (int i = from; i <= last; i++) {
      long rr = beats.rrMicros(i);
      long before = beats.rrMicros(Math.max(from, i - 1));
      vouched &= beats.validity(i) == Validity.VALID && beats.source(i).sensor() != Sensor.PPG;
      unsteady +=
          rr > DROPOUT_MICROS
                  || (double) Math.max(rr, before) > STEADY * (double) Math.min(rr, before)
              ? 1
              : 0;
      sum += rr;
    }
    if (vouched) {
      return true;
    }
    int length = last - first + 1;
    if (unsteady > MOST_UNSTEADY_SHARE * intervals) {
      return length >= LONGER_IF_UNSTEADY * intervals;
    }
    boolean doubled =
        Math.abs((double) sum / intervals / levelBefore(beats, first) / 2 - 1) < NEAR_DOUBLE;
    return !doubled || length >= LONGER_IF_DOUBLED * intervals;
  }

  /** Returns the median of the last few intervals, or NaN if there is none. */
  private static double levelBefore(IntervalSeries beats, int first) {
    long[] before =
        IntStream.range(Math.max(0, first - INTERVALS_BEFORE), first)
            .mapToLong(beats::rrMicros)
            .sorted()
            .toArray();
    return before.length == 0 ? Double.NaN : (double) before[before.length / 2];
  }
}
