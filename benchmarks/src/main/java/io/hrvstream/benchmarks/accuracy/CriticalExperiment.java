package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.benchmarks.experiments.Experiment;
import io.hrvstream.benchmarks.experiments.Page;
import io.hrvstream.benchmarks.experiments.PublicData;
import io.hrvstream.benchmarks.experiments.Table;
import io.hrvstream.operators.AlertRules;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sets the critical rules against labelled episodes, and counts their alerts in healthy people. */
public final class CriticalExperiment implements Experiment {
  private static final Cohort[] SICK = {Cohort.LTAFDB, Cohort.SDDB, Cohort.MITDB};

  @Override
  public void run(PublicData data, Page page) throws IOException {
    Table episodes =
        new Table(
            "Rule",
            "People",
            "Days",
            "Episodes",
            "Under an alert",
            "Median delay, s",
            "Longest delay, s",
            "Alerts",
            "False, a day",
            "False in normal rhythm");
    AlertScore unseen = AlertScore.of(Cohort.unseen(data, SICK));
    AlertScore all = AlertScore.of(Cohort.everyone(data, SICK));
    long usual = CriticalScore.USUAL_SLOW_MILLIS;
    for (String rule : CriticalScore.RULES.subList(0, 3)) {
      addRow(episodes, rule, "Set aside", usual, unseen);
      addRow(episodes, rule, "All", usual, all);
    }
    addRow(
        episodes,
        "pause",
        "Set aside, every interval vouched for",
        usual,
        AlertScore.of(
            Cohort.unseen(data, SICK), record -> vouched(record.series()), AlertRules.defaults()));
    AlertRules below40 = AlertRules.defaults().with("very_low_heart_rate", Map.of("below", 40));
    addRow(
        episodes,
        "very_low_heart_rate",
        "All, with `below: 40`",
        60_000 / 40,
        AlertScore.of(Cohort.everyone(data, SICK), Labelled::series, below40));
    page.table("episodes", episodes);

    Table healthy = new Table("Data", "People", "Days", "Critical alerts");
    addRow(
        healthy,
        "nsr2db and nsrdb",
        "Set aside",
        Cohort.unseen(data, Cohort.NSR2DB, Cohort.NSRDB).stream().map(Labelled::series).toList());
    addRow(
        healthy,
        "nsr2db and nsrdb",
        "All",
        Cohort.everyone(data, Cohort.NSR2DB, Cohort.NSRDB).stream().map(Labelled::series).toList());
    addRow(healthy, "mmash", "Set aside", Wearables.straps(data, Cohort.SET_ASIDE));
    addRow(healthy, "mmash", "All", Wearables.straps(data, position -> true));
    addRow(healthy, "galaxyppg, wrists and straps", "All", galaxy(data));
    page.table("healthy", healthy);
  }

  static List<IntervalSeries> galaxy(PublicData data) throws IOException {
    return Wrist.all(data).stream()
        .flatMap(wrist -> Stream.of(wrist.optical(), wrist.strap()))
        .distinct()
        .toList();
  }

  static long criticalAlerts(List<IntervalSeries> days) {
    return days.parallelStream()
        .mapToLong(
            day -> CriticalScore.criticalAlerts(AlertScore.alerts(AlertRules.defaults(), day)))
        .sum();
  }

  private static void addRow(
      Table table, String rule, String people, long slowMillis, AlertScore runs) {
    CriticalScore score = CriticalScore.of(rule, slowMillis, runs.runs());
    List<Double> delays = score.delaySeconds();
    double days = runs.hours() / 24;
    table.row(
        "`%s` | %s | %.1f | %d | %d | %s | %s | %d | %.2f | %d",
        rule,
        people,
        days,
        score.episodes(),
        score.alerted(),
        delay(delays, delays.size() / 2),
        delay(delays, delays.size() - 1),
        score.alerts(),
        score.unfounded() / days,
        score.inNormalRhythm());
  }

  private static String delay(List<Double> delays, int rank) {
    return delays.isEmpty() ? "none" : Long.toString(Math.round(delays.get(rank)));
  }

  private static void addRow(Table table, String data, String people, List<IntervalSeries> days) {
    double micros =
        days.stream()
            .mapToDouble(day -> (double) (day.endMicros(day.size() - 1) - day.endMicros(0)))
            .sum();
    table.row("%s | %s | %.1f | %d", data, people, micros / 86.4e9, criticalAlerts(days));
  }

  private static IntervalSeries vouched(IntervalSeries series) {
    IntervalSeries.Builder vouched = IntervalSeries.builder(series.size());
    for (int i = 0; i < series.size(); i++) {
      vouched.add(series.endMicros(i), series.rrMicros(i), false, Activity.UNKNOWN, Validity.VALID);
    }
    return vouched.build();
  }
}
