package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.benchmarks.accuracy.AlertScore.Run;
import io.hrvstream.benchmarks.accuracy.AlertScore.Span;
import io.hrvstream.benchmarks.accuracy.Emergencies.Emergency;
import io.hrvstream.schemas.Alert;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One critical rule's alerts beside the labelled episodes that meet its definition.
 *
 * @param delaySeconds from the onset of each episode that was under an alert, the shortest first
 * @param unfounded the alerts without such an episode
 * @param inNormalRhythm those of them whose beats were nearly all labelled as normal
 */
record CriticalScore(
    int episodes, List<Double> delaySeconds, int alerts, int unfounded, int inNormalRhythm) {
  static final List<String> RULES =
      List.of("rapid_heart_rate", "very_low_heart_rate", "low_heart_rate", "pause");

  /** The rule may see the onset a few beats later than the labels do. */
  private static final long SLACK_MILLIS = 10_000;

  private static final double NEARLY_ALL = 0.9;

  static final long USUAL_SLOW_MILLIS = 2000;

  static CriticalScore of(String rule, long slowMillis, List<Run> runs) {
    int episodes = 0;
    int alerts = 0;
    int inNormalRhythm = 0;
    List<Double> delays = new ArrayList<>();
    List<Alert> unfounded = new ArrayList<>();
    for (Run run : runs) {
      List<Emergency> labelled = Emergencies.of(rule, slowMillis, run.series());
      episodes += labelled.size();
      List<Span> open =
          coveringRules(rule).stream().flatMap(each -> run.open(each).stream()).toList();
      for (Emergency episode : labelled) {
        Span wanted =
            new Span(episode.metMillis() - SLACK_MILLIS, episode.endMillis() + SLACK_MILLIS);
        open.stream()
            .filter(span -> span.overlapMillis(wanted) > 0)
            .mapToLong(Span::fromMillis)
            .min()
            .ifPresent(raised -> delays.add(Math.max(0, raised - episode.onsetMillis()) / 1000.0));
      }
      for (Alert alert : run.alerts()) {
        if (alert.getRule().equals(rule) && AlertScore.isRaised(alert)) {
          alerts++;
          Span seen = new Span(alert.getOnset().toEpochMilli(), alert.getTime().toEpochMilli());
          if (labelled.stream()
              .allMatch(
                  each ->
                      new Span(each.onsetMillis(), each.endMillis()).overlapMillis(seen) == 0)) {
            unfounded.add(alert);
            inNormalRhythm += normalShare(run, seen) >= NEARLY_ALL ? 1 : 0;
          }
        }
      }
    }
    delays.sort(null);
    return new CriticalScore(episodes, delays, alerts, unfounded.size(), inNormalRhythm);
  }

  static long criticalAlerts(List<Alert> alerts) {
    return alerts.stream()
        .filter(alert -> AlertScore.isRaised(alert) && alert.getSeverity().equals("critical"))
        .count();
  }

  int alerted() {
    return delaySeconds.size();
  }

  /** Returns the rule and those that are graver. */
  private static List<String> coveringRules(String rule) {
    return switch (rule) {
      case "low_heart_rate" -> List.of(rule, "very_low_heart_rate", "pause");
      case "very_low_heart_rate" -> List.of(rule, "pause");
      default -> List.of(rule);
    };
  }

  private static double normalShare(Run run, Span span) {
    int from = run.series().slice(0, 1000 * span.fromMillis()).size();
    int to = run.series().slice(0, 1000 * span.toMillis() + 1).size();
    return IntStream.range(from, to)
        .map(i -> run.record().intervals().get(i).normal() ? 1 : 0)
        .average()
        .orElse(1);
  }
}
