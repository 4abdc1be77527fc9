package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.benchmarks.accuracy.Labelled.Rhythm;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.schemas.Alert;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The alerts of the built-in rules on a data set, beside its rhythm labels. */
record AlertScore(List<Run> runs) {
  private static final double MINUTE_MILLIS = 60_000;

  /** A time in a recording. */
  record Span(long fromMillis, long toMillis) {
    long overlapMillis(Span other) {
      return Math.max(
          0, Math.min(toMillis, other.toMillis) - Math.max(fromMillis, other.fromMillis));
    }
  }

  /** One recording and its alerts. */
  record Run(Labelled record, IntervalSeries series, List<Alert> alerts) {
    List<Span> labelled(Predicate<Rhythm> which) {
      List<Span> spans = new ArrayList<>();
      int first = 0;
      for (int i = 0; i <= series.size(); i++) {
        if (i == series.size() || !which.test(record.intervals().get(i).rhythm())) {
          if (i > first) {
            spans.add(new Span(series.endMicros(first) / 1000, series.endMicros(i - 1) / 1000));
          }
          first = i + 1;
        }
      }
      return spans;
    }

    List<Span> longEpisodes() {
      return labelled(Rhythm.FIBRILLATION::equals).stream()
          .filter(span -> span.toMillis - span.fromMillis > 10 * MINUTE_MILLIS)
          .toList();
    }

    List<Span> open() {
      return open("irregular_rhythm");
    }

    /** Returns when a rule was open, from the time of raising and not from the onset. */
    List<Span> open(String rule) {
      List<Span> spans = new ArrayList<>();
      for (Alert alert : alerts) {
        long time = alert.getTime().toEpochMilli();
        if (alert.getRule().equals(rule) && isRaised(alert)) {
          spans.add(new Span(time, Long.MAX_VALUE));
        } else if (alert.getRule().equals(rule)) {
          spans.add(new Span(spans.remove(spans.size() - 1).fromMillis, time));
        }
      }
      return spans;
    }
  }

  static AlertScore of(List<Labelled> records) {
    return of(records, Labelled::series, AlertRules.defaults());
  }

  static AlertScore of(
      List<Labelled> records, Function<Labelled, IntervalSeries> shown, AlertRules rules) {
    return new AlertScore(
        records.parallelStream()
            .map(
                record -> {
                  IntervalSeries series = shown.apply(record);
                  return new Run(record, series, alerts(rules, series));
                })
            .toList());
  }

  static int irregularAlerts(IntervalSeries series) {
    return (int)
        alerts(AlertRules.defaults(), series).stream()
            .filter(alert -> isIrregular(alert) && isRaised(alert))
            .count();
  }

  static List<Alert> alerts(AlertRules rules, IntervalSeries series) {
    return RecordingResults.alerts(rules, List.of(Profile.named("standard")), "wearer", series);
  }

  int longEpisodes() {
    return runs.stream().mapToInt(run -> run.longEpisodes().size()).sum();
  }

  /** Returns a delay for each long episode during which an alert was open, the shortest first. */
  List<Double> delayMinutes() {
    List<Double> delays = new ArrayList<>();
    for (Run run : runs) {
      for (Span episode : run.longEpisodes()) {
        run.open().stream()
            .filter(open -> open.overlapMillis(episode) > 0)
            .findFirst()
            .ifPresent(
                open ->
                    delays.add(Math.max(0, open.fromMillis - episode.fromMillis) / MINUTE_MILLIS));
      }
    }
    delays.sort(null);
    return delays;
  }

  double medianDelayMinutes() {
    List<Double> delays = delayMinutes();
    return (delays.get((delays.size() - 1) / 2) + delays.get(delays.size() / 2)) / 2;
  }

  double coveredPct() {
    long covered = 0;
    long all = 0;
    for (Run run : runs) {
      for (Span episode : run.longEpisodes()) {
        covered += run.open().stream().mapToLong(episode::overlapMillis).sum();
        all += episode.toMillis - episode.fromMillis;
      }
    }
    return 100.0 * (double) covered / (double) all;
  }

  int irregularAlerts() {
    return runs.stream().mapToInt(run -> run.open().size()).sum();
  }

  int peopleWithIrregularAlerts() {
    return (int) runs.stream().filter(run -> !run.open().isEmpty()).count();
  }

  /** Counts the alerts with no fibrillation or flutter between their onset and their raising. */
  int unfoundedAlerts() {
    int count = 0;
    for (Run run : runs) {
      List<Span> labelled = run.labelled(rhythm -> rhythm != Rhythm.OTHER);
      for (Alert alert : run.alerts) {
        Span seen = new Span(alert.getOnset().toEpochMilli(), alert.getTime().toEpochMilli());
        if (isIrregular(alert)
            && isRaised(alert)
            && labelled.stream().allMatch(span -> span.overlapMillis(seen) == 0)) {
          count++;
        }
      }
    }
    return count;
  }

  /** Returns how often each rule was raised. */
  List<String> raised() {
    return runs.stream()
        .flatMap(run -> run.alerts.stream())
        .filter(AlertScore::isRaised)
        .collect(Collectors.groupingBy(Alert::getRule, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(rule -> "%d `%s`".formatted(rule.getValue(), rule.getKey()))
        .toList();
  }

  double hours() {
    return runs.stream()
            .mapToDouble(run -> (double) run.series.endMicros(run.series.size() - 1))
            .sum()
        / 3.6e9;
  }

  static boolean isRaised(Alert alert) {
    return alert.getState().equals("raised");
  }

  private static boolean isIrregular(Alert alert) {
    return alert.getRule().equals("irregular_rhythm");
  }
}
