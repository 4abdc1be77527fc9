package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.schemas.Beats;

/** Unpacks an event for the classes that order beats, which know nothing of schemas. */
public final class EventBeats {
  private EventBeats() {}

  /** Returns an event under another stamp. */
  public static Beats at(Beats event, long timeMicros) {
    return new Beats(
        event.patientId(),
        timeMicros,
        event.rrMicros(),
        event.sequence(),
        event.deviceId(),
        event.activity(),
        event.sensor(),
        event.valid());
  }

  public static BeatLog of(Beats event) {
    return BeatLog.ofEvent(
        event.timeMicros(),
        event.rrMicros(),
        event.sequence(),
        event.deviceId(),
        event.activity(),
        event.sensor(),
        event.valid());
  }
}
