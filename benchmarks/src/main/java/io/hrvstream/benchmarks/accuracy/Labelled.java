package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.internal.WindowBeats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Consecutive intervals with what a database's labels say of each. */
record Labelled(String person, List<Interval> intervals) {
  static final double WINDOW_MILLIS = 300_000;

  private static final int LEAST_PAIRS = 30;
  private static final double LONGEST_NORMAL_MILLIS = 2500;

  /** The rhythm in which an interval ends. */
  enum Rhythm {
    OTHER,
    FIBRILLATION,
    FLUTTER
  }

  /** An interval is normal if it joins two normal beats outside fibrillation and flutter. */
  record Interval(double millis, boolean normal, Rhythm rhythm) {
    Interval abnormal() {
      return new Interval(millis, false, rhythm);
    }
  }

  /** Labels leave missed beats and noise between normal beats. Such intervals are not normal. */
  static Labelled byYardstick(String person, List<Interval> labelled) {
    List<Interval> intervals = new ArrayList<>(labelled);
    intervals.replaceAll(each -> each.millis < LONGEST_NORMAL_MILLIS ? each : each.abnormal());
    int[] normal =
        IntStream.range(0, intervals.size()).filter(i -> intervals.get(i).normal).toArray();
    double[] ratios =
        overMedian(Arrays.stream(normal).mapToDouble(i -> intervals.get(i).millis).toArray());
    for (int k = 0; k < normal.length; k++) {
      if (ratios[k] < 0.6 || ratios[k] > 1.6) {
        intervals.set(normal[k], intervals.get(normal[k]).abnormal());
      }
    }
    return new Labelled(person, intervals);
  }

  /** Returns each value's ratio to the median of the 11 around it. */
  static double[] overMedian(double[] values) {
    Median median = new Median();
    double[] ratios = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int from = Math.max(0, i - 5);
      ratios[i] = values[i] / median.evaluate(values, from, Math.min(values.length, i + 6) - from);
    }
    return ratios;
  }

  /** Returns the whole five-minute windows that hold a beat, one every so many milliseconds. */
  List<Labelled> windows(double stepMillis) {
    double[] ends = new double[intervals.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = (i == 0 ? 0 : ends[i - 1]) + intervals.get(i).millis;
    }
    List<Labelled> windows = new ArrayList<>();
    int from = 0;
    int to = 0;
    for (int k = 0; k * stepMillis + WINDOW_MILLIS <= ends[ends.length - 1]; k++) {
      while (ends[from] < k * stepMillis) {
        from++;
      }
      while (ends[to] < k * stepMillis + WINDOW_MILLIS) {
        to++;
      }
      if (to > from) {
        windows.add(with(intervals.subList(from, to)));
      }
    }
    return windows;
  }

  /** Returns the windows of records, end to end. */
  static List<Labelled> windowsOf(List<Labelled> records) {
    return records.stream().flatMap(record -> record.windows(WINDOW_MILLIS).stream()).toList();
  }

  Labelled with(List<Interval> others) {
    return new Labelled(person, others);
  }

  /** Returns what the product is shown. */
  IntervalSeries series() {
    return series(false);
  }

  /** Returns the normal intervals alone, at their own times. */
  IntervalSeries normalSeries() {
    return series(true);
  }

  /** Returns RMSSD over adjacent normal intervals, or NaN of too few. */
  double trueRmssd() {
    WindowBeats normal = WindowBeats.of(normalSeries());
    return normal.pairs() < LEAST_PAIRS ? Double.NaN : normal.rmssd();
  }

  /**
   * Tells whether the truth hangs on normal intervals that look like a premature beat and its
   * pause.
   */
  boolean isDisputed() {
    List<Interval> undisputed = new ArrayList<>(intervals);
    for (int i = 1; i + 1 < intervals.size(); i++) {
      Interval before = intervals.get(i - 1);
      Interval early = intervals.get(i);
      if (before.normal
          && early.normal
          && early.millis < 0.85 * before.millis
          && intervals.get(i + 1).millis > 1.15 * early.millis) {
        undisputed.set(i, early.abnormal());
        undisputed.set(i + 1, intervals.get(i + 1).abnormal());
      }
    }
    return with(undisputed).trueRmssd() < 0.9 * trueRmssd();
  }

  /** Returns the share of a five-minute window that the normal intervals fill. */
  double normalShare() {
    return intervals.stream().filter(Interval::normal).mapToDouble(Interval::millis).sum()
        / WINDOW_MILLIS;
  }

  boolean isClean() {
    return intervals.stream().allMatch(Interval::normal);
  }

  double share(Rhythm rhythm) {
    return (double) intervals.stream().filter(each -> each.rhythm == rhythm).count()
        / intervals.size();
  }

  private IntervalSeries series(boolean onlyNormal) {
    IntervalSeries.Builder series = IntervalSeries.builder(intervals.size());
    long end = 0;
    boolean gap = false;
    for (Interval interval : intervals) {
      long rr = Math.max(1, Math.round(interval.millis * 1000));
      end += rr;
      boolean shown = interval.normal || !onlyNormal;
      if (shown) {
        series.add(end, rr, gap, Activity.UNKNOWN);
      }
      gap = !shown;
    }
    return series.build();
  }
}
