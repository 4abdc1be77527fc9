package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import org.jspecify.annotations.Nullable;

/**
 * A patient's usual ln RMSSD under like conditions: awake or asleep, in bands of heart rate. The
 * rate carries most of what posture, effort and the time of day do to RMSSD.
 *
 * <p>Each condition keeps a running mean and mean deviation whose steps are clipped (Huber), so
 * that an odd hour moves them little. Values are first scaled to 60 bpm as if RMSSD went with the
 * square of the interval, which lets a new band start from a near one.
 */
final class Baseline {
  private static final int BANDS = 8;
  private static final double LOWEST_BPM = 30;
  private static final double BAND_BPM = 10;
  private static final int FARTHEST_BAND = 2;
  private static final double RATE_EXPONENT = 2;
  private static final int READY_SECONDS = 30 * 60;
  private static final int MEMORY_SECONDS = 24 * 3600;
  private static final double LARGEST_LN_STEP = 0.5;

  /** A metronome has an RMSSD of 0, which has no logarithm. */
  private static final double LEAST_RMSSD_MILLIS = 0.1;

  /** The standard deviation of a normal distribution, in mean deviations. */
  private static final double SPREAD_PER_DEVIATION = 1.25;

  private static final double UNITS_PER_LN = 1 << 17;

  private final int[] seconds = new int[2 * BANDS];
  private final int[] levels = new int[2 * BANDS];
  private final int[] deviations = new int[2 * BANDS];

  /** What is expected of a window, and the standard deviation of its logarithm. */
  record Usual(double rmssdMillis, double lnSpread) {}

  /** Returns null until there is a baseline for the window's conditions. */
  @Nullable Usual usual(Observed window) {
    int cell = nearestReady(cellOf(window));
    return cell < 0
        ? null
        : new Usual(
            StrictMath.exp(levels[cell] / UNITS_PER_LN - lnRateFactor(window)),
            SPREAD_PER_DEVIATION * deviations[cell] / UNITS_PER_LN);
  }

  /**
   * Learns from a window that shares no beat with others learnt from.
   *
   * @param suspect whether it shows a drop, which becomes usual only over days
   */
  void learn(Observed window, boolean suspect) {
    int cell = cellOf(window);
    Double rmssd = window.result().getRmssdMs();
    if (cell < 0 || rmssd == null) {
      return;
    }
    int source = nearestReady(cell);
    if (suspect && source >= 0 && source != cell) {
      seconds[cell] = READY_SECONDS;
      levels[cell] = levels[source];
      deviations[cell] = deviations[source];
    }
    double level = StrictMath.log(Math.max(rmssd, LEAST_RMSSD_MILLIS)) + lnRateFactor(window);
    int length = (int) Math.min((window.endMillis() - window.startMillis()) / 1000, MEMORY_SECONDS);
    if (seconds[cell] == 0) {
      seconds[cell] = length;
      levels[cell] = units(level);
      return;
    }
    double error = level - levels[cell] / UNITS_PER_LN;
    double step = Math.max(-LARGEST_LN_STEP, Math.min(LARGEST_LN_STEP, error));
    if (suspect) {
      levels[cell] += units(step * length / MEMORY_SECONDS);
      return;
    }
    seconds[cell] = Math.min(seconds[cell] + length, MEMORY_SECONDS);
    double gain = (double) length / seconds[cell];
    levels[cell] += units(gain * step);
    deviations[cell] += units(gain * (Math.abs(step) - deviations[cell] / UNITS_PER_LN));
  }

  boolean isEmpty() {
    return mostSeconds() == 0;
  }

  /** Tells whether there is a baseline for any conditions. */
  boolean isReady() {
    return mostSeconds() >= READY_SECONDS;
  }

  private int mostSeconds() {
    int most = 0;
    for (int learnt : seconds) {
      most = Math.max(most, learnt);
    }
    return most;
  }

  void write(ByteWriter out) {
    for (int cell = 0; cell < seconds.length; cell++) {
      out.unsigned(seconds[cell]);
      if (seconds[cell] > 0) {
        out.signed(levels[cell]).signed(deviations[cell]);
      }
    }
  }

  void read(ByteReader in) {
    for (int cell = 0; cell < seconds.length; cell++) {
      seconds[cell] = in.count();
      if (seconds[cell] > 0) {
        levels[cell] = (int) in.signed();
        deviations[cell] = (int) in.signed();
      }
    }
  }

  /** Of two bands equally near, the faster expects less and so raises less. */
  private int nearestReady(int cell) {
    for (int distance = 0; cell >= 0 && distance <= FARTHEST_BAND; distance++) {
      if (cell % BANDS + distance < BANDS && seconds[cell + distance] >= READY_SECONDS) {
        return cell + distance;
      }
      if (cell % BANDS >= distance && seconds[cell - distance] >= READY_SECONDS) {
        return cell - distance;
      }
    }
    return -1;
  }

  /** Returns -1 above the last band, where RMSSD is at its floor in health too. */
  private static int cellOf(Observed window) {
    Double rate = window.result().getMeanHrBpm();
    int band = rate == null ? BANDS : (int) (Math.max(0, rate - LOWEST_BPM) / BAND_BPM);
    return band >= BANDS ? -1 : band + (window.asleep() ? BANDS : 0);
  }

  private static double lnRateFactor(Observed window) {
    return RATE_EXPONENT * StrictMath.log(window.result().getMeanHrBpm() / 60);
  }

  private static int units(double ln) {
    return (int) Math.round(ln * UNITS_PER_LN);
  }
}
