package io.hrvstream.operators.internal.intake;

import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.EventBeats;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.RejectionReason;
import java.util.ArrayList;
import java.util.List;

/**
 * Rejects events whose time counts seconds. Read as milliseconds it lies in January 1970, like that
 * of a recording without a clock, but it advances a thousand times more slowly than the intervals.
 */
final class SecondsCheck implements Stage {
  /** September 2001 and the year 2096, as seconds that were taken for milliseconds. */
  private static final long EARLIEST_MICROS = 1_000_000_000_000L;

  private static final long LATEST_MICROS = 4_000_000_000_000L;
  private static final long HOUR_MICROS = 3_600_000_000L;
  private static final long DAY_MILLIS = 86_400_000;

  /** Stamps in seconds advance by less than this share of the intervals, even across a gap. */
  private static final int SLOWER = 20;

  private final long silenceMillis;
  private final HeldEvents held;
  private final Stage next;

  SecondsCheck(TimeRules rules, PatientStorage storage, Stage next) {
    silenceMillis = rules.silence().toMillis();
    held = new HeldEvents("events-of-1970", storage);
    this.next = next;
  }

  /** While the deadline is set and nothing is held, the device is known to count seconds. */
  @Override
  public void accept(Turn turn, DecodedEvent event) {
    long time = event.beats().timeMicros();
    if (time < EARLIEST_MICROS
        || time > LATEST_MICROS
        || Math.abs(time - turn.timeline().front().newestMicros()) < HOUR_MICROS) {
      next.accept(turn, event);
      return;
    }
    boolean waiting = turn.hasDeadline(deadline());
    List<DecodedEvent> events = waiting ? held.takeAll() : new ArrayList<>();
    boolean known =
        (waiting && events.isEmpty()) || Math.abs(time - turn.arrivalMillis()) < DAY_MILLIS;
    turn.setDeadline(deadline(), turn.arrivalMillis() + silenceMillis);
    if (!known && events.isEmpty()) {
      held.add(event);
      return;
    }
    events.add(event);
    if (known || hardlyAdvances(events.get(0).beats(), event.beats())) {
      events.forEach(each -> reject(turn, each));
    } else {
      turn.cancelDeadline(deadline());
      events.forEach(each -> next.accept(turn, each));
    }
  }

  private static boolean hardlyAdvances(Beats first, Beats second) {
    return !first.equals(second)
        && SLOWER * Math.abs(second.timeMicros() - first.timeMicros())
            < second.timeMicros() - second.startMicros();
  }

  private void reject(Turn turn, DecodedEvent event) {
    turn.reject(
        event,
        RejectionReason.WRONG_UNIT,
        "The time counts seconds since 1970; send milliseconds, or ISO 8601.");
    next.accept(
        turn,
        new DecodedEvent(
            EventBeats.at(event.beats(), 1000 * event.beats().timeMicros()), event.origin(), true));
  }

  @Override
  public String deadline() {
    return "seconds";
  }

  @Override
  public void decide(Turn turn) {
    held.takeAll().forEach(event -> next.accept(turn, event));
  }

  @Override
  public void forget() {
    held.clear();
  }
}
