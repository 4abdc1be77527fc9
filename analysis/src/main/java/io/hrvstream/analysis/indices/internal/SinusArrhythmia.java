package io.hrvstream.analysis.indices.internal;

import io.hrvstream.analysis.detrend.internal.Fluctuation;
import io.hrvstream.analysis.detrend.internal.SmoothnessPriors;
import io.hrvstream.analysis.indices.Index;

/**
 * Respiratory sinus arrhythmia: ln of the variance that smoothness priors leave at 4 Hz when their
 * cut-off is the lower edge of HF. After Tarvainen et al. (2002). Not thread-safe.
 */
public final class SinusArrhythmia {
  private static final double RATE_HZ = 4;

  private final double cutoffHz;
  private final SmoothnessPriors filter;

  public SinusArrhythmia(double cutoffHz) {
    this.cutoffHz = cutoffHz;
    filter =
        new SmoothnessPriors(
            SmoothnessPriors.lambdaFor(cutoffHz, RATE_HZ),
            SmoothnessPriors.AtBeats.INTERVAL_LESS_TREND,
            RATE_HZ);
  }

  /** Adds the index where the beats are enough for HF, which must have been added before. */
  public void add(Fluctuation fluctuation, TimingNoise noise, IndexValues values) {
    if (values.get(Index.HF_MS2).isPresent()) {
      values.put(
          Index.RSA_LN_MS2,
          StrictMath.log(
              noise.bandWithout(filter.remainingVariance(fluctuation), cutoffHz, RATE_HZ / 2)));
    }
  }
}
