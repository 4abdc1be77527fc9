package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.series.internal.Durations;
import java.time.Duration;
import java.util.List;

/**
 * The alerts on a patient's device: a lost signal and a wrong clock. They tell how beats arrived,
 * which no later beat can change.
 */
record DeviceAlerts(List<RuleInUse> rules, Ledger ledger) {
  /**
   * Raises the loss of signal, as of a deadline.
   *
   * @param expectedMillis since when beats are expected. A silence from long before counts anew
   */
  void signalLost(long newestMillis, long expectedMillis, long deadlineMillis) {
    for (RuleInUse use : of(Rule.SIGNAL_LOST)) {
      long limit = use.rule().forMillis();
      long lastBeatMillis =
          newestMillis + Ledger.FRESH_MILLIS < expectedMillis
              ? deadlineMillis - limit
              : newestMillis;
      double seconds = (double) limit / 1000;
      String sentence =
          "No beats have come for " + Durations.format(Duration.ofMillis(limit)) + ".";
      raise(
          use,
          Episode.open(lastBeatMillis, lastBeatMillis + limit),
          ledger.isOld(lastBeatMillis, deadlineMillis - limit),
          new Statement(sentence, null, Finding.holding(seconds, seconds)));
    }
  }

  /** Returns the open alert on a lost signal, if there is one. */
  List<Published> lostSignal() {
    return of(Rule.SIGNAL_LOST).stream()
        .flatMap(use -> ledger.openOf(use.rule()).stream())
        .toList();
  }

  void signalBack(long beatMillis, long arrivalMillis) {
    clear(
        Rule.SIGNAL_LOST,
        beatMillis,
        ledger.isOld(beatMillis, arrivalMillis),
        "Beats are coming again.");
  }

  void clockIsWrong(long sinceMillis, long nowMillis) {
    for (RuleInUse use : of(Rule.CLOCK_ERROR)) {
      raise(
          use,
          Episode.open(sinceMillis, nowMillis),
          false,
          Statement.of(
              "The device's clock is wrong, so its beats cannot be placed in time. The other alerts go on. Set its clock."));
    }
  }

  void clockIsRight(long nowMillis) {
    clear(Rule.CLOCK_ERROR, nowMillis, false, "The device's beats can be placed again.");
  }

  private void raise(RuleInUse use, Episode episode, boolean historical, Statement statement) {
    if (ledger.openOf(use.rule()).isEmpty() && !ledger.passesOver(use, episode)) {
      ledger.raise(use, episode, episode.decidedMillis(), historical, statement);
    }
  }

  private void clear(String family, long millis, boolean historical, String sentence) {
    for (RuleInUse use : of(family)) {
      for (Published alert : ledger.openOf(use.rule())) {
        ledger.clear(
            alert,
            Math.max(millis, alert.raisedMillis),
            Ending.RECOVERED,
            historical,
            Statement.of(sentence));
        alert.standing = Published.Standing.WITHDRAWN;
      }
    }
  }

  private List<RuleInUse> of(String family) {
    return rules.stream().filter(use -> use.rule().family().equals(family)).toList();
  }
}
