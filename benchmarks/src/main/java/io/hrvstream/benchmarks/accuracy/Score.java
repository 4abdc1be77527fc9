package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.benchmarks.accuracy.Labelled.Rhythm;
import java.util.ArrayList;
import java.util.List;

/**
 * How a profile did on labelled windows. Shares are in percent.
 *
 * @param windows how many there were
 * @param scored those whose truth is not disputed
 * @param analysable those of them that normal intervals fill to 80%
 * @param fibrillating those with at least 80% fibrillation
 * @param others those with none
 */
record Score(
    int windows,
    List<Judged> scored,
    List<Judged> analysable,
    List<Judged> fibrillating,
    List<Judged> others) {
  static Score of(List<Labelled> records, String outliers) {
    Chain chain = Chain.of(Profile.named("standard").with("outliers", outliers));
    List<Labelled> windows = Labelled.windowsOf(records);
    Score score =
        new Score(
            windows.size(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    for (Labelled window : windows) {
      Analysis analysis = chain.analyze(window.series(), 0, 1000 * (long) Labelled.WINDOW_MILLIS);
      Judged judged = Judged.of(analysis, window.trueRmssd());
      if (!window.isDisputed()) {
        score.scored.add(judged);
        if (window.normalShare() >= 0.8) {
          score.analysable.add(judged);
        }
      }
      double fibrillation = window.share(Rhythm.FIBRILLATION);
      if (fibrillation >= 0.8) {
        score.fibrillating.add(judged);
      } else if (fibrillation == 0) {
        score.others.add(judged);
      }
    }
    return score;
  }

  double disputedPct() {
    return 100.0 * (windows - scored.size()) / windows;
  }

  double yieldPct() {
    return Judged.pct(analysable, each -> each.good() && each.within(0.1));
  }

  double misleadingPct() {
    return Judged.pct(scored.stream().filter(Judged::good).toList(), Judged::misleads);
  }

  double holdsPct() {
    return Judged.pct(analysable, Judged::intervalHolds);
  }

  double sensitivityPct() {
    return Judged.pct(fibrillating, Judged::irregular);
  }

  double specificityPct() {
    return Judged.pct(others, each -> !each.irregular());
  }
}
