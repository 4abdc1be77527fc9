package io.hrvstream.analysis.spectrum.internal;

import io.hrvstream.analysis.Examples;
import io.hrvstream.analysis.detrend.internal.Detrender;
import io.hrvstream.analysis.detrend.internal.SmoothnessPriors;
import io.hrvstream.analysis.detrend.internal.SmoothnessPriors.AtBeats;
import io.hrvstream.analysis.indices.internal.IndexValues;
import io.hrvstream.analysis.indices.internal.TimingNoise;
import io.hrvstream.analysis.outliers.internal.OutlierCorrector;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.quality.internal.Verdict;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.internal.WindowBeats;
import io.hrvstream.analysis.spectrum.BandPower;
import java.util.List;

/** What the spectral stage makes of a series, taken as one window. */
record Measured(SpectralResult result, List<Reason> reasons, IndexValues values) {
  static final Detrender PRIORS = new SmoothnessPriors(500, AtBeats.INTERVAL_LESS_TREND, 4);

  static Measured of(IntervalSeries series, Detrender detrender, SpectralStage stage) {
    WindowBeats beats = WindowBeats.of(series);
    Verdict verdict = Verdict.on(OutlierCorrector.NONE.correct(beats));
    IndexValues values = new IndexValues();
    double endSeconds = beats.endSeconds()[beats.size() - 1];
    SpectralResult result =
        stage.analyze(detrender.detrend(beats), 0, endSeconds, TimingNoise.NONE, verdict, values);
    return new Measured(result, verdict.reasons(), values);
  }

  static Measured of(IntervalSeries series, String bands, SpectrumEstimator estimator) {
    return of(
        series, PRIORS, new SpectralStage(Bands.parse(bands), false, 0.0355, estimator, null, 1));
  }

  static WaveletPackets wavelet(String filter, Boundary boundary) {
    return new WaveletPackets(WaveletFilter.named(filter), Tolerance.parse("0.01hz"), boundary);
  }

  static double[] column(String file, String name) {
    List<String> lines = Examples.referenceFile(file).lines().toList();
    int column = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
        .toArray();
  }

  BandPower band(String name) {
    return result.bands().stream().filter(band -> band.name().equals(name)).findAny().orElseThrow();
  }

  double power(String name) {
    return band(name).powerMs2().orElseThrow();
  }
}
