package io.hrvstream.operators.internal.daily;

import io.hrvstream.analysis.series.internal.Moments;
import java.util.Arrays;

/**
 * A patient's usual nightly RMSSD: the mean of ln RMSSD, plus and minus 1.5 standard deviations.
 *
 * @param middleMillis the geometric mean
 */
public record UsualRange(double lowMillis, double middleMillis, double highMillis) {
  private static final double DEVIATIONS = 1.5;

  /** A few nights that happen to be alike must not make a change of 8% unusual. */
  private static final double LEAST_DEVIATION = 0.05;

  static UsualRange of(double[] lnRmssd) {
    double mean = Arrays.stream(lnRmssd).average().orElseThrow();
    double reach = DEVIATIONS * Math.max(LEAST_DEVIATION, Moments.deviation(lnRmssd));
    return new UsualRange(
        StrictMath.exp(mean - reach), StrictMath.exp(mean), StrictMath.exp(mean + reach));
  }

  String statusOf(double rmssdMillis) {
    if (rmssdMillis < lowMillis) {
      return "low";
    }
    return rmssdMillis > highMillis ? "high" : "usual";
  }
}
