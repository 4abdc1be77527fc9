package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.benchmarks.experiments.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Cuts 8 s from every 30 s of clean windows, and compares each index with that of the whole window.
 */
final class LostBeats {
  private static final long LENGTH_MICROS = 1000 * (long) Labelled.WINDOW_MILLIS;

  private LostBeats() {}

  /** Returns each index's relative errors, in the windows that are good and still give it. */
  static Map<Index, List<Double>> errors(List<Labelled> records) {
    Chain chain = Chain.of(Profile.named("standard"));
    Map<Index, List<Double>> errors = new EnumMap<>(Index.class);
    for (Labelled window : Labelled.windowsOf(records)) {
      if (window.isClean()) {
        Analysis whole = chain.analyze(window.series(), 0, LENGTH_MICROS);
        Analysis cut = chain.analyze(cut(window.series()), 0, LENGTH_MICROS);
        for (Index index : Index.values()) {
          double error =
              cut.value(index).orElse(Double.NaN) / whole.value(index).orElse(Double.NaN) - 1;
          if (cut.quality() == Quality.GOOD && Double.isFinite(error)) {
            errors.computeIfAbsent(index, none -> new ArrayList<>()).add(error);
          }
        }
      }
    }
    return errors;
  }

  static Table table(List<Labelled> records) {
    Table table =
        new Table(
            "Index", "`good` windows that give it", "Median error", "Within 10%", "Within 25%");
    errors(records)
        .forEach(
            (index, errors) ->
                table.row(
                    "`%s` | %d | %+.1f%% | %.0f%% | %.0f%%",
                    index.fieldName(),
                    errors.size(),
                    100
                        * new Median()
                            .evaluate(errors.stream().mapToDouble(each -> each).toArray()),
                    withinPct(errors, 0.1),
                    withinPct(errors, 0.25)));
    return table;
  }

  static double withinPct(List<Double> errors, double share) {
    return 100.0
        * (double) errors.stream().filter(error -> Math.abs(error) <= share).count()
        / errors.size();
  }

  private static IntervalSeries cut(IntervalSeries whole) {
    IntervalSeries.Builder kept = IntervalSeries.builder(whole.size());
    boolean gap = false;
    for (int i = 0; i < whole.size(); i++) {
      boolean lost = whole.endMicros(i) % 30_000_000 >= 22_000_000;
      if (!lost) {
        kept.add(whole.endMicros(i), whole.rrMicros(i), gap, Activity.UNKNOWN);
      }
      gap = lost;
    }
    return kept.build();
  }
}
