package io.hrvstream.cli.internal.publish;

import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.recordings.internal.simulation.DueEvent;
import java.time.Duration;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Hands events to a publisher as they fall due. */
public final class Playback {
  private static final Duration LONGEST_TURN = Duration.ofMillis(200);

  private final Iterator<DueEvent> events;
  private final long originMicros;
  private final Speed speed;
  private final long startedNanos = System.nanoTime();
  private @Nullable DueEvent waiting;

  /** Starts the clock. Events due before the origin are history, and go out at once. */
  public Playback(Iterator<DueEvent> events, long originMicros, Speed speed) {
    this.events = events;
    this.originMicros = originMicros;
    this.speed = speed;
    waiting = events.hasNext() ? events.next() : null;
  }

  /** Publishes what is due, for a moment at most, and returns how long to wait for more. */
  public Duration publishDue(BeatPublisher publisher) {
    Duration turnEnd = elapsed().plus(LONGEST_TURN);
    while (waiting != null) {
      Duration now = elapsed();
      Duration early = speed.wallTime(waiting.dueMicros() - originMicros).minus(now);
      if (early.compareTo(Duration.ZERO) > 0) {
        return early.compareTo(LONGEST_TURN) < 0 ? early : LONGEST_TURN;
      }
      if (now.compareTo(turnEnd) > 0) {
        break;
      }
      publisher.publish(waiting.beats());
      waiting = events.hasNext() ? events.next() : null;
    }
    return Duration.ZERO;
  }

  /** Publishes until the broker has every event. Returns false if it was stopped before that. */
  public boolean publishAll(BeatPublisher publisher, StopSignal stop, Terminal terminal)
      throws InterruptedException {
    Duration pause = Duration.ZERO;
    while (waiting != null && !stop.await(pause)) {
      pause = publishDue(publisher);
      terminal.progress("Published %,d beats in %,d events", publisher.beats(), publisher.events());
    }
    publisher.flush();
    return waiting == null;
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startedNanos);
  }
}
