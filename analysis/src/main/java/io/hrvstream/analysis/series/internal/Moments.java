package io.hrvstream.analysis.series.internal;

/**
 * Mean and standard deviation. Both work relative to the first value, so that equal values give
 * exactly that value and exactly zero.
 */
public final class Moments {
  private Moments() {}

  /** Returns the mean of all values, or NaN of none. */
  public static double mean(double[] values) {
    return mean(values, 0, values.length);
  }

  /** Returns the mean of positions {@code [from, to)}, or NaN of none. */
  public static double mean(double[] values, int from, int to) {
    if (to <= from) {
      return Double.NaN;
    }
    // Four sums, as one would make each addition wait for the last.
    double first = values[from];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += values[i] - first;
      b += values[i + 1] - first;
      c += values[i + 2] - first;
      d += values[i + 3] - first;
    }
    for (; i < to; i++) {
      a += values[i] - first;
    }
    return first + ((a + b) + (c + d)) / (to - from);
  }

  /** Returns the standard deviation with divisor n − 1, or NaN of fewer than two values. */
  public static double deviation(double[] values) {
    return deviation(values, 0, values.length);
  }

  /** Returns the standard deviation of positions {@code [from, to)}. */
  public static double deviation(double[] values, int from, int to) {
    if (to - from < 2) {
      return Double.NaN;
    }
    double mean = mean(values, from, to);
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += square(values[i] - mean);
      b += square(values[i + 1] - mean);
      c += square(values[i + 2] - mean);
      d += square(values[i + 3] - mean);
    }
    for (; i < to; i++) {
      a += square(values[i] - mean);
    }
    return Math.sqrt(((a + b) + (c + d)) / (to - from - 1));
  }

  private static double square(double value) {
    return value * value;
  }
}
