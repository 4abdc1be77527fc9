package io.hrvstream.analysis.rates.internal;

import io.hrvstream.analysis.series.IntervalSeries;

/**
 * A run of very slow or very fast intervals, by their positions in a series.
 *
 * @param deciding the interval with which the run became long enough to count
 */
public record RateRun(int first, int deciding, int last) {
  /** Returns the mean rate up to the deciding interval. */
  public double bpm(IntervalSeries beats) {
    long micros = 0;
    for (int i = first; i <= deciding; i++) {
      micros += beats.rrMicros(i);
    }
    return 60e6 * (deciding - first + 1) / (double) micros;
  }
}
