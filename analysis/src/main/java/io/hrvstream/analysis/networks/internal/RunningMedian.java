package io.hrvstream.analysis.networks.internal;

import java.util.Arrays;

/**
 * The median of the 11 values around each position, with the series mirrored at its ends. Values
 * must not be negative. They are compared by their bits, which needs no branch.
 */
final class RunningMedian {
  static final int REACH = 5;
  private static final int WIDTH = 2 * REACH + 1;

  private final float[] values;
  private final int[] sorted = new int[WIDTH];
  private int centre;

  RunningMedian(float[] values, int first) {
    this.values = values;
    centre = first;
    Arrays.setAll(sorted, k -> bits(first - REACH + k));
    Arrays.sort(sorted);
  }

  /** Returns the median at the current position, and moves on by one. */
  float next() {
    float median = Float.intBitsToFloat(sorted[REACH]);
    int leaving = bits(centre - REACH);
    int entering = bits(++centre + REACH);
    int below = 0;
    for (int k = 0; k < WIDTH - 1; k++) {
      int next = sorted[k + 1];
      int staying = next + ((sorted[k] - next) & ((sorted[k] - leaving) >> 31));
      sorted[k] = Math.max(below, Math.min(staying, entering));
      below = staying;
    }
    sorted[WIDTH - 1] = Math.max(below, entering);
    return median;
  }

  private int bits(int position) {
    int at = position;
    if (at < 0 || at >= values.length) {
      int period = Math.max(1, 2 * (values.length - 1));
      at = Math.floorMod(at, period);
      at = Math.min(at, period - at);
    }
    return Float.floatToRawIntBits(values[at]);
  }
}
