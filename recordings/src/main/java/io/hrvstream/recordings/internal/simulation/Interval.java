package io.hrvstream.recordings.internal.simulation;

import io.hrvstream.schemas.Beats;

/** One interval on its way from a sensor to an event. Times are by the device's clock. */
record Interval(long startMicros, long endMicros, boolean valid) {
  /** Returns all the time that an event's intervals span. */
  static Interval of(DueEvent event) {
    Beats beats = event.beats();
    return new Interval(beats.startMicros(), beats.timeMicros(), true);
  }

  long rrMicros() {
    return endMicros - startMicros;
  }
}
