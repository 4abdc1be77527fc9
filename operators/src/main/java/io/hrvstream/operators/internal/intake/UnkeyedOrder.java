package io.hrvstream.operators.internal.intake;

import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Front;
import io.hrvstream.schemas.Beats;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Restores the order of events that are not keyed by their patient. They lie in several partitions,
 * which are read at different paces. One that does not follow the patient's newest beat waits until
 * it does, or until every partition has been read to 5 s after its arrival.
 */
public final class UnkeyedOrder {
  /** The name of its deadline, which only a watermark may let come. */
  public static final String DEADLINE = "unkeyed";

  private static final long WAIT_MILLIS = 5_000;

  /** Less than a beat, so that none is missing. */
  private static final long SLACK_MICROS = 250_000;

  private final HeldEvents held;

  public UnkeyedOrder(PatientStorage storage) {
    held = new HeldEvents("unkeyed-events", storage);
  }

  /**
   * Hands an event on, with those that waited for it, or lets it wait.
   *
   * @param next is called while the deadline is not set
   */
  public void accept(Turn turn, DecodedEvent event, Consumer<DecodedEvent> next) {
    boolean waiting = turn.hasDeadline(DEADLINE);
    turn.cancelDeadline(DEADLINE);
    Beats beats = event.beats();
    if (isKeyed(event) || follows(turn.timeline().front(), beats)) {
      if (waiting) {
        handOn(List.of(event), next);
      } else {
        next.accept(event);
      }
    } else {
      waiting = true;
      if (held.add(event) >= HeldEvents.MOST) {
        releaseFirst(turn, next);
        turn.cancelDeadline(DEADLINE);
      }
    }
    if (waiting) {
      handOnFollowers(turn, next);
    }
  }

  /**
   * Hands on the event that has waited longest, and those before it that arrived during its wait.
   * Stamps decide no more than that, since they may be wrong.
   */
  public void releaseFirst(Turn turn, Consumer<DecodedEvent> next) {
    turn.cancelDeadline(DEADLINE);
    HeldEvents.Entry first =
        Collections.min(held.index(), Comparator.comparingLong(HeldEvents.Entry::arrivalMillis));
    held.take(
            entry ->
                entry.timeMicros() <= first.timeMicros()
                    && entry.arrivalMillis() <= first.arrivalMillis() + WAIT_MILLIS)
        .forEach(next);
    handOnFollowers(turn, next);
  }

  /** Drops the events that wait. */
  public void forget(Turn turn) {
    turn.cancelDeadline(DEADLINE);
    held.clear();
  }

  private void handOnFollowers(Turn turn, Consumer<DecodedEvent> next) {
    for (List<DecodedEvent> followers = takeFollowers(turn);
        !followers.isEmpty();
        followers = takeFollowers(turn)) {
      handOn(followers, next);
    }
    held.index().stream()
        .mapToLong(HeldEvents.Entry::arrivalMillis)
        .min()
        .ifPresent(first -> turn.setDeadline(DEADLINE, first + WAIT_MILLIS));
  }

  private List<DecodedEvent> takeFollowers(Turn turn) {
    long[] reached = {turn.timeline().front().newestMicros()};
    return held.take(
        entry -> {
          boolean follows =
              entry.timeMicros() > reached[0]
                  && entry.startMicros() <= reached[0] + SLACK_MICROS
                  && !StrayStamps.isFarAhead(entry.startMicros(), entry.arrivalMillis());
          reached[0] = follows ? entry.timeMicros() : reached[0];
          return follows;
        });
  }

  /** Hands on events, each after those whose wait had ended when it arrived. */
  private void handOn(List<DecodedEvent> events, Consumer<DecodedEvent> next) {
    long latest = events.stream().mapToLong(UnkeyedOrder::arrivalOf).max().orElseThrow();
    Deque<DecodedEvent> overdue =
        held.take(entry -> entry.arrivalMillis() + WAIT_MILLIS <= latest).stream()
            .sorted(Comparator.comparingLong(UnkeyedOrder::arrivalOf))
            .collect(Collectors.toCollection(ArrayDeque::new));
    for (DecodedEvent event : events) {
      while (!overdue.isEmpty() && arrivalOf(overdue.element()) + WAIT_MILLIS <= arrivalOf(event)) {
        next.accept(overdue.remove());
      }
      next.accept(event);
    }
  }

  private static long arrivalOf(DecodedEvent event) {
    return event.origin().arrivalMillis();
  }

  private static boolean follows(Front front, Beats beats) {
    if (front.sequence() >= 0 && beats.sequence() >= 0 && beats.deviceId().equals(front.device())) {
      return beats.sequence() == front.sequence() + 1;
    }
    return beats.timeMicros() > front.newestMicros()
        && beats.startMicros()
            <= front.newestMicros() + Math.max(SLACK_MICROS, beats.rrMicros()[0] / 2);
  }

  private static boolean isKeyed(DecodedEvent event) {
    return Arrays.equals(
        event.origin().key(), event.beats().patientId().getBytes(StandardCharsets.UTF_8));
  }
}
