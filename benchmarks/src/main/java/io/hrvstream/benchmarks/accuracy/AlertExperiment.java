package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.benchmarks.experiments.Experiment;
import io.hrvstream.benchmarks.experiments.Page;
import io.hrvstream.benchmarks.experiments.PublicData;
import io.hrvstream.benchmarks.experiments.Table;
import java.io.IOException;
import java.util.List;

/** Sets the built-in alert rules against labelled fibrillation and against healthy people. */
public final class AlertExperiment implements Experiment {
  @Override
  public void run(PublicData data, Page page) throws IOException {
    AlertScore afdb = AlertScore.of(Cohort.unseen(data, Cohort.AFDB));
    List<Double> delays = afdb.delayMinutes();
    page.table(
        "fibrillation",
        new Table(
                "Episodes over 10 minutes",
                "Under an alert",
                "Median delay, min",
                "Longest delay, min",
                "Their time under an alert",
                "Alerts",
                "Alerts with no labelled fibrillation or flutter")
            .row(
                "%d | %d | %.1f | %.1f | %.1f%% | %d | %d",
                afdb.longEpisodes(),
                delays.size(),
                afdb.medianDelayMinutes(),
                delays.get(delays.size() - 1),
                afdb.coveredPct(),
                afdb.irregularAlerts(),
                afdb.unfoundedAlerts()));
    Table healthy =
        new Table("Data", "Records", "Hours", "Alerts", "People with `irregular_rhythm`");
    for (Cohort cohort : List.of(Cohort.NSR2DB, Cohort.NSRDB, Cohort.FANTASIA)) {
      AlertScore score = AlertScore.of(Cohort.unseen(data, cohort));
      List<String> raised = score.raised();
      healthy.row(
          "%s | %d | %.0f | %s | %d",
          Cohort.names(cohort),
          score.runs().size(),
          score.hours(),
          raised.isEmpty() ? "none" : String.join(", ", raised),
          score.peopleWithIrregularAlerts());
    }
    page.table("healthy", healthy);
  }
}
