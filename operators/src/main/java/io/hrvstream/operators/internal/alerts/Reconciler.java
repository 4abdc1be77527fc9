package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.internal.alerts.Published.Standing;
import java.util.List;

/** Makes one rule's published alerts agree with its episodes, in as few records as it can. */
record Reconciler(Ledger ledger, Evidence evidence, long arrivalMillis) {
  /** Returns the published alerts that belong to none of the episodes. */
  List<Published> publish(List<Episode> episodes) {
    List<Published> unmatched = ledger.of(evidence.rule.rule(), Standing.FOLLOWED);
    for (Episode episode : episodes) {
      Published match = null;
      for (Published alert : unmatched) {
        if (belongs(alert, episode) && (match == null || (episode.isOpen() && !match.isOpen()))) {
          match = alert;
        }
      }
      unmatched.remove(match);
      if (match != null) {
        follow(match, episode);
      } else if (!isSettled(episode) && !ledger.passesOver(evidence.rule, episode)) {
        boolean reachesFresh =
            episode.isOpen() && isOld(episode.decidedMillis()) && !isOld(episode.lastMillis());
        update(
            raise(episode, reachesFresh ? episode.lastMillis() : episode.decidedMillis()), episode);
      }
    }
    return unmatched;
  }

  /** Where late beats split an episode, its alert stays with the part in which it was raised. */
  private static boolean belongs(Published alert, Episode episode) {
    return alert.firstMillis <= episode.lastMillis()
        && episode.firstMillis() <= alert.lastMillis
        && (alert.raisedMillis <= episode.endMillis()
            || episode.ending() != Ending.RECOVERED
            || alert.lastMillis < alert.raisedMillis);
  }

  private void follow(Published alert, Episode episode) {
    if (episode.isOpen() && !ledger.isPaused() && needsSuccessor(alert, episode)) {
      ledger.withdraw(alert, Math.min(alert.endMillis, episode.lastMillis()), Ending.SUPERSEDED);
      update(raise(episode, episode.lastMillis()), episode);
    } else {
      update(alert, episode);
    }
  }

  /** Consumers take a cleared id to be over, and wake nobody for a historical one. */
  private boolean needsSuccessor(Published alert, Episode episode) {
    return episode.lastMillis() > Math.min(alert.endMillis, alert.earlierEndMillis)
        || (alert.historical && !isOld(episode.lastMillis()));
  }

  private Published raise(Episode episode, long millis) {
    return ledger.raise(
        evidence.rule,
        episode,
        millis,
        isOld(millis),
        Statement.raising(evidence.watch, evidence.holding(episode, millis)));
  }

  private void update(Published alert, Episode episode) {
    alert.firstMillis = episode.firstMillis();
    alert.lastMillis = episode.lastMillis();
    boolean same =
        alert.endMillis == episode.endMillis()
            && alert.ending == episode.ending()
            && alert.onsetMillis == episode.onsetMillis();
    alert.onsetMillis = episode.onsetMillis();
    if (!episode.isOpen() && !same) {
      ledger.clear(
          alert,
          episode.endMillis(),
          episode.ending(),
          isOld(episode.endMillis()),
          Statement.clearing(evidence.watch, episode.ending(), evidence.recovering(episode)));
    }
  }

  private boolean isSettled(Episode episode) {
    return ledger.of(evidence.rule.rule(), Standing.SETTLED).stream()
        .anyMatch(
            alert ->
                alert.firstMillis <= episode.lastMillis()
                    && episode.lastMillis() <= alert.endMillis);
  }

  private boolean isOld(long millis) {
    return ledger.isOld(millis, arrivalMillis);
  }
}
