package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.detrend.internal.SmoothnessPriors;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.series.internal.WindowBeats;
import io.hrvstream.analysis.spectrum.internal.Band;
import io.hrvstream.analysis.spectrum.internal.Spectrum;
import io.hrvstream.analysis.spectrum.internal.Welch;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The median errors, in percent, of the standard profile's good windows that give both bands.
 *
 * @param windows how many there were
 */
record Spectral(int windows, double lfPct, double hfPct) {
  /** Measures against the spectrum of the normal intervals alone, splined across the others. */
  static Spectral againstLabels(List<Labelled> windows) {
    return of(windows, UnaryOperator.identity());
  }

  /** Spoils 5% of the beats of the clean windows, and measures against what they were. */
  static Spectral underCorruption(List<Labelled> windows, Corruption fault) {
    Random random = new Random(5);
    double share = fault == Corruption.RUN ? 0.01 : 0.05;
    return of(
        windows.stream().filter(Labelled::isClean).toList(),
        window -> fault.apply(window, share, random));
  }

  static double medianPct(DoubleStream errors) {
    return 100 * new Median().evaluate(errors.map(Math::abs).toArray());
  }

  private static Spectral of(List<Labelled> windows, UnaryOperator<Labelled> shown) {
    Chain chain = Chain.of(Profile.named("standard"));
    var priors = new SmoothnessPriors(500, SmoothnessPriors.AtBeats.INTERVAL_LESS_TREND, 4);
    Welch welch = new Welch(128, Welch.Placement.SPREAD);
    List<double[]> errors = new ArrayList<>();
    for (Labelled window : windows) {
      Analysis analysis = chain.analyze(shown.apply(window).series());
      double lf = analysis.value(Index.LF_MS2).orElse(Double.NaN);
      double hf = analysis.value(Index.HF_MS2).orElse(Double.NaN);
      WindowBeats normal = WindowBeats.of(window.normalSeries());
      if (analysis.quality() == Quality.GOOD
          && lf + hf > 0
          && Band.LF.survivesGaps(normal.pieces())) {
        Spectrum truth = welch.estimate(priors.detrend(normal));
        errors.add(new double[] {lf / truth.power(Band.LF) - 1, hf / truth.power(Band.HF) - 1});
      }
    }
    return new Spectral(
        errors.size(),
        medianPct(errors.stream().mapToDouble(pair -> pair[0])),
        medianPct(errors.stream().mapToDouble(pair -> pair[1])));
  }
}
