package io.hrvstream.dashboard.internal.report;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.detrend.RestingScale;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** What the report keeps of each window, which is not its beats. A missing number is NaN. */
record Window(
    long startMicros,
    long endMicros,
    Quality quality,
    List<Reason> reasons,
    double correctedShare,
    OptionalDouble restingScaleSeconds,
    Map<Index, Double> values,
    Source source,
    double rmssdLowMillis,
    double rmssdHighMillis,
    double timingNoiseMillis) {

  static Window of(long startMicros, long endMicros, Analysis analysis) {
    Map<Index, Double> values = new EnumMap<>(Index.class);
    for (Index index : Index.values()) {
      analysis.value(index).ifPresent(value -> values.put(index, value));
    }
    return new Window(
        startMicros,
        endMicros,
        analysis.quality(),
        analysis.reasons(),
        analysis.correctedShare(),
        analysis.restingScaleSeconds(),
        values,
        analysis.source(),
        analysis.rmssdLowMillis().orElse(Double.NaN),
        analysis.rmssdHighMillis().orElse(Double.NaN),
        analysis.timingNoiseMillis().orElse(Double.NaN));
  }

  Sensor sensor() {
    return source.sensor();
  }

  /** Returns NaN for an index that the window lacks. */
  double value(Index index) {
    return values.getOrDefault(index, Double.NaN);
  }

  double startSeconds() {
    return (double) startMicros / 1e6;
  }

  double endSeconds() {
    return (double) endMicros / 1e6;
  }

  double middleSeconds() {
    return (startSeconds() + endSeconds()) / 2;
  }

  Analysis analyze(Chain chain, IntervalSeries series) {
    return chain.analyze(series.slice(startMicros, endMicros), startMicros, endMicros, scale());
  }

  /** Returns a memory of rest that gives the scale which the window had. */
  private RestingScale scale() {
    return restingScaleSeconds.isEmpty()
        ? RestingScale.NONE
        : RestingScale.ofSeconds(restingScaleSeconds.getAsDouble());
  }
}
