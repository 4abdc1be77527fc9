package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.schemas.Beats;

/** Unpacks an event for the classes that order beats, which know nothing of schemas. */
public final class EventBeats {
  private EventBeats() {}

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
