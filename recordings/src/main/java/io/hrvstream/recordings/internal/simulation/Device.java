package io.hrvstream.recordings.internal.simulation;

/** What one wearer wears: an endless source of events. Times are by its own clock. */
interface Device {
  DueEvent nextEvent();

  /** Returns when the newest event's last interval truly ended, which its stamp may not say. */
  long lastBeatMicros();
}
