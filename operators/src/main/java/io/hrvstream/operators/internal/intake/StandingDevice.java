package io.hrvstream.operators.internal.intake;

import io.hrvstream.analysis.delivery.internal.Continuity;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Front;
import io.hrvstream.schemas.Beats;

/**
 * Lets the device of a patient's newest beats stand while it sends. Another device's events wait
 * until it has passed them, and then fill only its holes. If it is overdue, the other takes over.
 */
final class StandingDevice implements Stage {
  private final TimeRules rules;
  private final HeldEvents held;
  private final Stage next;

  StandingDevice(TimeRules rules, PatientStorage storage, Stage next) {
    this.rules = rules;
    held = new HeldEvents("second-device-events", storage);
    this.next = next;
  }

  @Override
  public void accept(Turn turn, DecodedEvent event) {
    Front front = turn.timeline().front();
    Beats beats = event.beats();
    if (event.rejected()
        || !front.exists()
        || beats.deviceId().equals(front.device())
        || beats.timeMicros() <= front.newestMicros()) {
      next.accept(turn, event);
      if (turn.hasDeadline(deadline())) {
        handOnPassed(turn);
      }
    } else if (held.add(event) >= HeldEvents.MOST
        || turn.arrivalMillis() >= front.overdueMillis(rules)
        || beats.timeMicros() - front.newestMicros() > Continuity.LONGEST_LEAD_MICROS) {
      decide(turn);
    } else {
      turn.setDeadline(deadline(), front.overdueMillis(rules));
    }
  }

  private void handOnPassed(Turn turn) {
    Front front = turn.timeline().front();
    held.take(entry -> entry.timeMicros() <= front.newestMicros())
        .forEach(event -> next.accept(turn, event));
    if (held.index().isEmpty()) {
      turn.cancelDeadline(deadline());
    } else {
      turn.setDeadline(deadline(), front.overdueMillis(rules));
    }
  }

  @Override
  public String deadline() {
    return "second-device";
  }

  @Override
  public void decide(Turn turn) {
    turn.cancelDeadline(deadline());
    held.takeAll().forEach(event -> next.accept(turn, event));
  }

  @Override
  public void forget() {
    held.clear();
  }
}
