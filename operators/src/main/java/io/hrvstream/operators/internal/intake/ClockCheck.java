package io.hrvstream.operators.internal.intake;

import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.intake.OddStream.Sign;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.EventBeats;
import io.hrvstream.operators.internal.timeline.Front;
import io.hrvstream.operators.internal.timeline.Landmarks;
import io.hrvstream.operators.internal.timeline.Outcome;
import io.hrvstream.operators.internal.timeline.UnplacedBeats;
import io.hrvstream.schemas.Beats;
import org.jspecify.annotations.Nullable;

/**
 * Offers events to the timeline, and finds devices whose clocks are wrong. The timeline uses or
 * rejects their beats as it would any. The alert rules are shown them at the time of their arrival,
 * so that the heart is still watched.
 *
 * <p>Stamps behind the patient's newest are usually an upload. They are taken for a wrong clock
 * only on one of the {@link Sign signs}.
 */
final class ClockCheck implements Stage {
  private static final String DEADLINE = "clock";
  private static final long BEHIND_MICROS = 60_000_000;
  private static final long YEAR_MICROS = 365 * 86_400_000_000L;
  private static final long RIGHT_MICROS = 900_000_000;

  /** A conflict that is this long and still faster than real time is an upload. */
  private static final long LONGEST_UNDECIDED_MICROS = 7_200_000_000L;

  private final TimeRules rules;
  private final PatientStorage.Value stored;
  private final HeldEvents unchecked;

  ClockCheck(TimeRules rules, PatientStorage storage) {
    this.rules = rules;
    stored = storage.value(OddStream.FORM);
    unchecked = new HeldEvents("unchecked-repeats", storage);
  }

  @Override
  public void accept(Turn turn, DecodedEvent event) {
    Beats beats = event.beats();
    Front front = turn.timeline().front();
    boolean odd =
        event.rejected() || isBehind(front, beats) || isAncientAndLive(turn, front, beats);
    OddStream stream = turn.hasDeadline(deadline()) ? new OddStream(stored.get()) : null;
    boolean continues = stream != null && stream.isContinuedBy(beats, turn.arrivalMillis());
    if (stream != null && !odd && beats.timeMicros() > front.newestMicros()) {
      continues = outlasts(turn, stream, beats, continues);
    }
    if (!odd && !continues) {
      Outcome outcome = turn.place(beats);
      turn.settle(event, outcome);
      glanceIfVouched(turn, front, beats, outcome);
    } else if (stream != null && continues) {
      follow(turn, stream, event, offer(turn, stream, event));
    } else {
      begin(turn, stream, event, front);
    }
  }

  /** Meets an event that moves the timeline on. Returns whether it is still of the odd stream. */
  private boolean outlasts(Turn turn, OddStream stream, Beats beats, boolean continues) {
    long hole = beats.startMicros() - turn.timeline().front().newestMicros();
    boolean same = beats.deviceId().equals(stream.device);
    if (stream.sign == Sign.CONFLICT
        && same
        && stream.lasts()
        && (continues || 2 * hole >= stream.lastMicros - stream.firstMicros)) {
      stream.sign = Sign.SURE;
      show(turn, stream, null);
    }
    if (continues
        && stream.sign == Sign.SURE
        && Math.abs(1000 * turn.arrivalMillis() - beats.timeMicros()) > RIGHT_MICROS) {
      return true;
    }
    if (stream.watched) {
      stream.watched = false;
      turn.watchTimeline(beats.timeMicros());
    }
    if (same || 1000 * (turn.arrivalMillis() - stream.lastMillis) > RIGHT_MICROS) {
      if (stream.alerted) {
        turn.clockIsRight(beats.timeMicros());
      }
      drop(turn);
    } else {
      stored.set(stream.pack());
    }
    return false;
  }

  private void begin(Turn turn, @Nullable OddStream before, DecodedEvent event, Front front) {
    Beats beats = event.beats();
    long now = turn.arrivalMillis();
    Outcome outcome = offer(turn, null, event);
    Sign sign = signOf(turn, front, event, outcome);
    if (before != null && before.sign == Sign.SURE) {
      if (sign.compareTo(Sign.CONFLICT) >= 0 && beats.deviceId().equals(before.device)) {
        before.offsetMicros =
            OddStream.endAfter(before.lastMicros, before.lastMillis, beats, now)
                - beats.timeMicros();
        follow(turn, before, event, outcome);
      } else {
        settle(turn, event, outcome);
      }
      return;
    }
    if (before != null) {
      drop(turn);
    }
    long end =
        !front.exists()
            ? 1000 * now
            : !event.rejected() && beats.timeMicros() > front.newestMicros()
                ? beats.timeMicros()
                : OddStream.endAfter(front.newestMicros(), front.heardMillis(), beats, now);
    OddStream stream = new OddStream(beats, end, now);
    stream.sign = sign;
    follow(turn, stream, event, outcome);
  }

  private void follow(Turn turn, OddStream stream, DecodedEvent event, Outcome outcome) {
    Beats moved = EventBeats.at(event.beats(), event.beats().timeMicros() + stream.offsetMicros);
    boolean isNew = moved.timeMicros() > stream.lastMicros;
    Sign sign = signOf(turn, turn.timeline().front(), event, outcome);
    if (!stream.isAtLeast(Sign.CONFLICT)
        && sign == Sign.OLD
        && outcome.repeated() > outcome.used()) {
      drop(turn);
      settle(turn, event, outcome);
      return;
    }
    stream.add(moved, sign, turn.arrivalMillis());
    if (stream.sign == Sign.UNCHECKED && sign == Sign.UNCHECKED) {
      if (isUpload(turn, stream, event)) {
        drop(turn);
        return;
      }
    } else {
      settle(
          turn,
          event,
          stream.isAtLeast(Sign.CONFLICT) && stream.doubts(sign)
              ? outcome.withoutRepeats()
              : outcome);
    }
    if (stream.isAtLeast(Sign.CONFLICT)) {
      unchecked.takeAll().forEach(each -> turn.settle(each, allRepeats(each).withoutRepeats()));
    }
    conclude(turn, stream, isNew ? moved : null);
  }

  /** Holds an event that seems to repeat dropped beats, until a landmark shows whether it does. */
  private boolean isUpload(Turn turn, OddStream stream, DecodedEvent event) {
    int count = unchecked.add(event);
    Landmarks.Match match = turn.timeline().match(stream.beats.log().movedBy(-stream.offsetMicros));
    stream.sign = match == Landmarks.Match.OTHER ? Sign.CONFLICT : stream.sign;
    return match == Landmarks.Match.SAME
        || (match == Landmarks.Match.UNKNOWN && count >= HeldEvents.MOST);
  }

  /** Acts on what is known of a stream, and keeps it. */
  private void conclude(Turn turn, OddStream stream, @Nullable Beats last) {
    long now = turn.arrivalMillis();
    long overdue = turn.timeline().front().overdueMillis(rules);
    if (stream.sign == Sign.CONFLICT && stream.lasts() && now >= overdue) {
      stream.sign = Sign.SURE;
    }
    if (stream.sign == Sign.SURE) {
      if (last != null || !stream.watched) {
        show(turn, stream, last);
      }
    } else if (stream.lastMicros - stream.firstMicros > LONGEST_UNDECIDED_MICROS) {
      stream.beats = new UnplacedBeats();
      stream.sign = Sign.OLD;
    }
    stored.set(stream.pack());
    boolean awaitsFront = stream.sign == Sign.CONFLICT && now < overdue;
    turn.setDeadline(
        deadline(),
        stream.sign == Sign.SURE
            ? now + rules.forgetAfter().toMillis()
            : awaitsFront ? overdue : now + rules.silence().toMillis());
  }

  /** The rules stay with another device for as long as that sends. */
  private void show(Turn turn, OddStream stream, @Nullable Beats last) {
    Front front = turn.timeline().front();
    if (stream.lastMicros == stream.firstMicros) {
      // One event may be a stray.
      if (last != null) {
        turn.glanceAt(last);
      }
    } else if (!front.exists()
        || front.device().equals(stream.device)
        || turn.arrivalMillis() >= front.overdueMillis(rules)) {
      turn.watch(stream.beats, stream.watched ? last : null);
      stream.watched = true;
    } else {
      stream.beats = new UnplacedBeats();
    }
    if (!stream.alerted && stream.lasts()) {
      stream.alerted = true;
      turn.clockIsWrong(stream.firstMicros, stream.lastMicros);
    }
  }

  private static Sign signOf(Turn turn, Front front, DecodedEvent event, Outcome outcome) {
    Beats beats = event.beats();
    boolean countsOn = front.sequence() >= 0 && beats.sequence() == front.sequence() + 1;
    if (event.rejected()
        || (isBehind(front, beats) && countsOn)
        || front.newestMicros() - beats.timeMicros() > YEAR_MICROS) {
      return Sign.SURE;
    }
    if (outcome.overlapping() > outcome.used() + outcome.repeated()) {
      return Sign.CONFLICT;
    }
    return beats.sequence() < 0
            && outcome.repeated() == beats.rrMicros().length
            && turn.timeline().hasDropped(beats.timeMicros())
        ? Sign.UNCHECKED
        : Sign.OLD;
  }

  private static boolean isBehind(Front front, Beats beats) {
    long behind = front.newestMicros() - beats.timeMicros();
    return behind > (beats.deviceId().equals(front.device()) ? BEHIND_MICROS : YEAR_MICROS);
  }

  /** A recording without a clock begins in 1970 too, but is sent faster than its heart beat. */
  private static boolean isAncientAndLive(Turn turn, Front front, Beats beats) {
    return 1000 * turn.arrivalMillis() - beats.timeMicros() > YEAR_MICROS
        && front.exists()
        && (turn.hasDeadline(DEADLINE)
            || 2000 * (turn.arrivalMillis() - front.heardMillis())
                >= beats.timeMicros() - front.newestMicros());
  }

  /** A patch may vouch for a pause that the standing device could never report. */
  private static void glanceIfVouched(Turn turn, Front front, Beats beats, Outcome outcome) {
    if (outcome.overlapping() > 0
        && beats.valid().length > 0
        && !beats.sensor().equals(Sensor.PPG.code())
        && !beats.deviceId().equals(front.device())) {
      turn.glanceAt(beats);
    }
  }

  private static Outcome offer(Turn turn, @Nullable OddStream stream, DecodedEvent event) {
    if (stream != null && stream.watched) {
      turn.doubtTimeline();
    }
    return event.rejected() ? new Outcome(0, 0, 0, 0, 0) : turn.place(event.beats());
  }

  private static void settle(Turn turn, DecodedEvent event, Outcome outcome) {
    if (!event.rejected()) {
      turn.settle(event, outcome);
    }
  }

  private static Outcome allRepeats(DecodedEvent event) {
    return new Outcome(0, event.beats().rrMicros().length, 0, 0, 0);
  }

  private void drop(Turn turn) {
    unchecked.takeAll().forEach(event -> turn.settle(event, allRepeats(event)));
    turn.cancelDeadline(deadline());
    stored.clear();
  }

  @Override
  public String deadline() {
    return DEADLINE;
  }

  @Override
  public void decide(Turn turn) {
    OddStream stream = new OddStream(stored.get());
    if (stream.sign == Sign.SURE || (stream.sign == Sign.CONFLICT && stream.lasts())) {
      stream.sign = Sign.SURE;
      conclude(turn, stream, null);
    } else if (stream.sign == Sign.CONFLICT
        && turn.arrivalMillis() < stream.lastMillis + rules.silence().toMillis()) {
      turn.setDeadline(deadline(), stream.lastMillis + rules.silence().toMillis());
    } else {
      drop(turn);
    }
  }

  @Override
  public void forget() {
    stored.clear();
    unchecked.clear();
  }
}
