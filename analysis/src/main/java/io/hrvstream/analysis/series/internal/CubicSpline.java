package io.hrvstream.analysis.series.internal;

import java.util.Arrays;

/**
 * The not-a-knot cubic spline, as in MATLAB and SciPy. Commons Math has only the natural one, whose
 * ends differ. Fewer than four knots are joined by straight lines. Costs O(n).
 */
public final class CubicSpline {
  private static final double RESCALE = 1e100;

  /** A knot's pull falls to about a quarter with each knot between, and after these to 1e-16. */
  private static final int REACH = 28;

  private final double[] x;
  private final double[] y;
  private final double[] perWidth;
  private final double[] slopes;

  private CubicSpline(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    perWidth = new double[x.length - 1];
    for (int k = 0; k < perWidth.length; k++) {
      perWidth[k] = 1 / (x[k + 1] - x[k]);
    }
    slopes = x.length < 4 ? new double[0] : slopes();
  }

  /** Returns the spline through at least one knot. {@code x} must ascend. Keeps both arrays. */
  public static CubicSpline through(double[] x, double[] y) {
    return new CubicSpline(x, y);
  }

  /** Evaluates at ascending points. Beyond either end the outermost cubic is continued. */
  public double[] at(double[] points) {
    double[] values = new double[points.length];
    int k = 0;
    for (int i = 0; i < points.length; i++) {
      while (k < x.length - 2 && points[i] >= x[k + 1]) {
        k++;
      }
      values[i] = x.length == 1 ? y[0] : cubic(k).at(points[i] - x[k]);
    }
    return values;
  }

  /**
   * Returns what {@link #through} and {@link #at} do, to within rounding, from the knots near the
   * points alone. That is faster for a few points among many knots.
   */
  public static double[] locallyAt(double[] x, double[] y, double[] points) {
    double[] values = new double[points.length];
    for (int first = 0, end = 1; first < points.length; end++) {
      int to = Math.min(x.length, knotFrom(x, points[end - 1]) + REACH);
      if (end == points.length || knotFrom(x, points[end]) - REACH > to) {
        int from = Math.max(0, knotFrom(x, points[first]) - REACH);
        double[] near =
            through(Arrays.copyOfRange(x, from, to), Arrays.copyOfRange(y, from, to))
                .at(Arrays.copyOfRange(points, first, end));
        System.arraycopy(near, 0, values, first, near.length);
        first = end;
      }
    }
    return values;
  }

  private static int knotFrom(double[] x, double point) {
    int found = Arrays.binarySearch(x, point);
    return found < 0 ? -found - 1 : found;
  }

  /** Evaluates at even steps from the first knot. */
  public double[] atSteps(double step, int count) {
    double[] values = new double[count];
    values[0] = y[0];
    double perStep = 1 / step;
    int next = 0;
    for (int k = 0; k < perWidth.length; k++) {
      Cubic cubic = cubic(k);
      int end =
          k == perWidth.length - 1
              ? count
              : Math.min(count, (int) ((x[k + 1] - x[0]) * perStep) + 1);
      double offset = next * step - (x[k] - x[0]);
      int done = 0;
      // Most spans hold three or four. A branch on that would be mispredicted, so the next span
      // overwrites any extra.
      if (next + 4 <= count) {
        values[next] = cubic.at(offset);
        values[next + 1] = cubic.at(offset + step);
        values[next + 2] = cubic.at(offset + 2 * step);
        values[next + 3] = cubic.at(offset + 3 * step);
        done = 4;
      }
      while (next + done < end) {
        values[next + done] = cubic.at(offset + done * step);
        done++;
      }
      next = end;
    }
    return values;
  }

  private record Cubic(double constant, double linear, double square, double cube) {
    double at(double offset) {
      return constant + offset * (linear + offset * (square + offset * cube));
    }
  }

  private Cubic cubic(int k) {
    double secant = secant(k);
    double left = slopes.length == 0 ? secant : slopes[k];
    double right = slopes.length == 0 ? secant : slopes[k + 1];
    return new Cubic(
        y[k],
        left,
        (3 * secant - 2 * left - right) * perWidth[k],
        (left + right - 2 * secant) * perWidth[k] * perWidth[k]);
  }

  /**
   * Solves the tridiagonal system for the slope at each knot. Each pivot is the ratio of two
   * successive minors, whose recurrence does not wait for a division.
   */
  private double[] slopes() {
    int n = x.length;
    double[] upper = new double[n];
    double[] found = new double[n];
    upper[0] = (x[2] - x[0]) * perWidth[1];
    found[0] = endCondition(0, 1) * perWidth[1];
    double minor = 1;
    double carried = upper[0];
    double slope = found[0];
    for (int i = 1; i < n - 1; i++) {
      double before = x[i] - x[i - 1];
      double after = x[i + 1] - x[i];
      double nextMinor = 2 * (before + after) * minor - after * carried;
      double perPivot = minor / nextMinor;
      upper[i] = before * perPivot;
      slope =
          3 * (after * secant(i - 1) + before * secant(i)) * perPivot - after * perPivot * slope;
      found[i] = slope;
      carried = before * minor;
      minor = nextMinor;
      if (minor > RESCALE || minor < 1 / RESCALE) {
        carried = upper[i];
        minor = 1;
      }
    }
    double lower = x[n - 1] - x[n - 3];
    slope =
        (endCondition(n - 2, n - 3) - lower * slope) / (x[n - 2] - x[n - 3] - lower * upper[n - 2]);
    found[n - 1] = slope;
    for (int i = n - 2; i >= 0; i--) {
      slope = found[i] - upper[i] * slope;
      found[i] = slope;
    }
    return found;
  }

  /** The right-hand side that makes the third derivative continuous at the knot next to an end. */
  private double endCondition(int outerSpan, int innerSpan) {
    double outer = x[outerSpan + 1] - x[outerSpan];
    double inner = x[innerSpan + 1] - x[innerSpan];
    double both = outer + inner;
    return ((outer + 2 * both) * inner * secant(outerSpan) + outer * outer * secant(innerSpan))
        / both;
  }

  private double secant(int span) {
    return (y[span + 1] - y[span]) * perWidth[span];
  }
}
