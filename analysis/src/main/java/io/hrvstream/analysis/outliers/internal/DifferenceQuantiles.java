package io.hrvstream.analysis.outliers.internal;

import java.util.Arrays;

/**
 * Order statistics of the differences between intervals, in whole microseconds. They are counted
 * into buckets a few percent wide, and only the bucket that holds a wanted rank is sorted.
 */
final class DifferenceQuantiles {
  /** A float's exponent and five bits more make 32 buckets for each doubling. */
  private static final int DROPPED_BITS = 18;

  /** Below this the buckets are evenly wide. */
  private static final int OFFSET_MICROS = 4096;

  private static final int FIRST_KEY = Float.floatToRawIntBits(OFFSET_MICROS) >> DROPPED_BITS;

  /** The last bucket takes every step above half a second. */
  private static final int BUCKETS = 224;

  /** A total holds the count below this bit, and the sum above it. */
  private static final int COUNT_BITS = 20;

  private static final int COUNT_MASK = (1 << COUNT_BITS) - 1;

  private final long[] totals = new long[BUCKETS];

  /** Each bucket's steps form a chain from its latest to its first. */
  private final int[] latest = new int[BUCKETS];

  private final int[] earlier;
  private final int[] micros;
  private int size;

  /** Makes room for fewer than a million steps. */
  DifferenceQuantiles(int capacity) {
    earlier = new int[capacity];
    micros = new int[capacity];
  }

  void add(int stepMicros) {
    int key = Float.floatToRawIntBits((float) (stepMicros + OFFSET_MICROS)) >> DROPPED_BITS;
    int bucket = Math.min(key - FIRST_KEY, BUCKETS - 1);
    totals[bucket] += ((long) stepMicros << COUNT_BITS) + 1;
    micros[size] = stepMicros;
    earlier[size] = latest[bucket];
    latest[bucket] = size++;
  }

  /** The lowest of the steps: their mean and their highest, in milliseconds. */
  record Lowest(double mean, double highest) {}

  int size() {
    return size;
  }

  /** Describes the given number of lowest steps, from one to all. */
  Lowest lowest(int count) {
    long total = 0;
    int bucket = 0;
    while (((total + totals[bucket]) & COUNT_MASK) < count) {
      total += totals[bucket++];
    }
    int[] members = new int[(int) (totals[bucket] & COUNT_MASK)];
    for (int i = 0, at = latest[bucket]; i < members.length; i++, at = earlier[at]) {
      members[i] = micros[at];
    }
    Arrays.sort(members);
    int taken = count - (int) (total & COUNT_MASK);
    long sum = total >>> COUNT_BITS;
    for (int i = 0; i < taken; i++) {
      sum += members[i];
    }
    return new Lowest((double) sum / 1e3 / count, members[taken - 1] / 1e3);
  }
}
