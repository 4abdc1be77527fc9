package io.hrvstream.analysis.outliers.internal;

import io.hrvstream.analysis.series.internal.Moments;
import io.hrvstream.analysis.series.internal.WindowBeats;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Describes an interval by the shape of its neighbourhood, on two scales at once: the local
 * interval, which frequent ectopy cannot blind, and the heart's own beat-to-beat spread. Both leave
 * out what an earlier look has found abnormal.
 */
public final class IntervalFeatures {
  public static final int COUNT = 36;

  /** The spread is taken over blocks of about this many beats, or the whole of a usual window. */
  private static final int BLOCK_BEATS = 400;

  /** Keeps the spread of a paced or coarsely sampled heart above zero. */
  private static final double LEAST_SPREAD_MILLIS = 2.5;

  private static final double NOTABLE_SPREADS = 4.5;
  private static final double NOTABLE_SHARE = 0.09;

  /** Stands for an interval that does not seem normal, and sorts after all others. */
  private static final int ABNORMAL_MICROS = Integer.MAX_VALUE;

  private final WindowBeats beats;
  private final double[] rr;
  private final double[] earlier;
  private final int[] normalMicros;
  private final Block[] blocks;

  /** The lower 70% of the absolute differences give the spread; the others show the tails. */
  private record Block(
      double spread, double lowest, double highest, double level, double abnormalShare) {}

  /** Takes each interval's probability of being abnormal, which is 0 at the first look. */
  public IntervalFeatures(WindowBeats beats, double[] earlier) {
    this(beats, earlier, null);
  }

  private IntervalFeatures(WindowBeats beats, double[] earlier, @Nullable IntervalFeatures before) {
    this.earlier = earlier;
    this.beats = beats;
    rr = beats.rrMillis();
    normalMicros = new int[rr.length];
    for (int i = 0; i < rr.length; i++) {
      normalMicros[i] = seemsNormal(i) ? (int) (1000 * rr[i] + 0.5) : ABNORMAL_MICROS;
    }
    if (before != null && Arrays.equals(normalMicros, before.normalMicros)) {
      blocks = before.blocks;
    } else {
      blocks = new Block[Math.max(1, rr.length / BLOCK_BEATS)];
      for (int b = 0; b < blocks.length; b++) {
        blocks[b] = block(startOf(b), startOf(b + 1));
      }
    }
  }

  /** Returns the features after one more look, which is cheap if no judgement has turned. */
  IntervalFeatures after(double[] abnormal) {
    return new IntervalFeatures(beats, abnormal, this);
  }

  /** Returns the intervals at or just before which anything stands out. Most are not examined. */
  public int[] notable() {
    int[] found = new int[rr.length];
    int count = 0;
    double before = 0;
    double into = step(0);
    for (int i = 0; i < rr.length; i++) {
      double out = step(i + 1);
      double inSpreads = NOTABLE_SPREADS * blockOf(i).spread;
      double inShare = NOTABLE_SHARE * rr[i];
      double least = inSpreads < inShare ? inSpreads : inShare;
      if (earlier[i] > 0.05 || into > least || out > least || before > 2 * least) {
        found[count++] = i;
      }
      before = into;
      into = out;
    }
    return Arrays.copyOf(found, count);
  }

  public double[] of(int i) {
    Block block = blockOf(i);
    double level = median(i - 5, i + 6);
    double perSpread = 0.25 / block.spread;
    double perLevel = 20 / level;
    double[] near = neighbours(i, level);
    double[] features = new double[COUNT];
    int next = 0;
    for (double interval : near) {
      features[next++] = squash((interval - level) * perLevel);
    }
    for (int k = 1; k < near.length; k++) {
      features[next++] = squash((near[k] - near[k - 1]) * perSpread);
    }
    features[next++] = squash((near[3] - level) * perSpread);
    features[next++] = squash((near[2] + near[3] - 2 * level) * perSpread);
    features[next++] = squash((near[3] + near[4] - 2 * level) * perSpread);
    features[next++] = squash((near[3] - near[2]) * perLevel);
    features[next++] = squash((near[4] - near[3]) * perLevel);
    features[next++] = squash((median(i - 8, Math.max(1, i - 1)) - level) * perLevel);
    features[next++] = squash((median(Math.min(i + 2, rr.length - 1), i + 9) - level) * perLevel);
    features[next++] = squash((level - block.level) * perLevel);
    features[next++] = squash(block.spread * perLevel * 5) - 1;
    features[next++] = 2 * block.lowest / block.spread - 1;
    features[next++] = squash(block.highest * perSpread) - 0.5;
    features[next++] = level / 400 - 2;
    for (int k = i - 2; k <= i + 2; k++) {
      features[next++] = k >= 0 && k < rr.length ? 2 * earlier[k] : 0;
    }
    features[next++] = squash(20 * block.abnormalShare);
    features[next++] = squash(nearbySpread(i) / block.spread) - 1;
    features[next++] = squash((near[3] - nearest(i, -1, level)) * perSpread);
    features[next++] = squash((near[3] - nearest(i, 1, level)) * perSpread);
    features[next++] = beats.startsStretch(i) ? 1 : 0;
    features[next] = i + 1 == rr.length || beats.startsStretch(i + 1) ? 1 : 0;
    return features;
  }

  double[] rrMillis() {
    return rr;
  }

  /** Returns the median of the eleven intervals around one. */
  double level(int i) {
    return median(i - 5, i + 6);
  }

  double spread(int i) {
    return blockOf(i).spread;
  }

  /** Returns an interval between three on either side. The level stands in beyond a gap. */
  private double[] neighbours(int i, double level) {
    double[] near = new double[7];
    Arrays.fill(near, level);
    near[3] = rr[i];
    for (int k = 1; k <= 3 && !beats.startsStretch(i - k + 1); k++) {
      near[3 - k] = rr[i - k];
    }
    for (int k = 1; k <= 3 && i + k < rr.length && !beats.startsStretch(i + k); k++) {
      near[3 + k] = rr[i + k];
    }
    return near;
  }

  /** Returns the change into an interval, from its level if it has no neighbour. */
  private double step(int i) {
    return i == rr.length ? 0 : Math.abs(rr[i] - (beats.startsStretch(i) ? level(i) : rr[i - 1]));
  }

  private boolean seemsNormal(int i) {
    return earlier[i] <= RobustCorrector.ABNORMAL;
  }

  /** Returns the closest interval in one direction that seems normal. */
  private double nearest(int i, int direction, double otherwise) {
    for (int k = i + direction; k >= 0 && k < rr.length && Math.abs(k - i) <= 8; k += direction) {
      if (seemsNormal(k)) {
        return rr[k];
      }
    }
    return otherwise;
  }

  /** Returns the mean difference around an interval, apart from its own. */
  private double nearbySpread(int i) {
    double spread = blockOf(i).spread;
    double sum = spread;
    int count = 1;
    for (int k = Math.max(1, i - 10); k < Math.min(rr.length, i + 12); k++) {
      if ((k < i - 1 || k > i + 2) && seemsNormal(k) && seemsNormal(k - 1)) {
        double step = Math.abs(rr[k] - rr[k - 1]);
        sum += step < 8 * spread ? step : 8 * spread;
        count++;
      }
    }
    return sum / count;
  }

  /** Of up to eleven intervals, the six shortest are kept in order, without branch or array. */
  private double median(int from, int to) {
    int first = ABNORMAL_MICROS;
    int second = first;
    int third = first;
    int fourth = first;
    int fifth = first;
    int sixth = first;
    int count = 0;
    for (int i = Math.max(0, from); i < Math.min(rr.length, to); i++) {
      int value = normalMicros[i];
      count += (value - ABNORMAL_MICROS) >>> 31;
      sixth = Math.min(sixth, Math.max(fifth, value));
      fifth = Math.min(fifth, Math.max(fourth, value));
      fourth = Math.min(fourth, Math.max(third, value));
      third = Math.min(third, Math.max(second, value));
      second = Math.min(second, Math.max(first, value));
      first = Math.min(first, value);
    }
    int[] sorted = {first, second, third, fourth, fifth, sixth};
    return count == 0
        ? blockOf(Math.max(0, from)).level
        : (sorted[count / 2] / 1e3 + sorted[(count - 1) / 2] / 1e3) / 2;
  }

  private Block block(int from, int to) {
    DifferenceQuantiles differences = new DifferenceQuantiles(to - from + 1);
    int normal = 0;
    double normalSum = 0;
    int previous = ABNORMAL_MICROS;
    for (int i = from; i < to; i++) {
      int micros = normalMicros[i];
      if (micros != ABNORMAL_MICROS) {
        normal++;
        normalSum += rr[i];
        if (previous != ABNORMAL_MICROS) {
          differences.add(Math.abs(micros - previous));
        }
      }
      previous = micros;
    }
    if (differences.size() == 0) {
      differences.add(0);
    }
    return new Block(
        differences.lowest((int) Math.ceil(0.7 * differences.size())).mean() + LEAST_SPREAD_MILLIS,
        differences.lowest((int) Math.ceil(0.4 * differences.size())).mean() + LEAST_SPREAD_MILLIS,
        differences.lowest((int) (0.93 * differences.size()) + 1).highest(),
        normal == 0 ? Moments.mean(rr, from, to) : normalSum / normal,
        1 - normal / Math.max(1.0, to - from));
  }

  private int startOf(int block) {
    return (int) ((long) block * rr.length / blocks.length);
  }

  private Block blockOf(int i) {
    return blocks.length == 1 ? blocks[0] : blocks[(int) ((long) i * blocks.length / rr.length)];
  }

  /** Linear near zero, and like a root far from it. */
  static double squash(double value) {
    return Math.copySign(Math.sqrt(1 + 2 * Math.abs(value)) - 1, value);
  }
}
