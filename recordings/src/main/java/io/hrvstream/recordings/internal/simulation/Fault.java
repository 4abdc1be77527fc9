package io.hrvstream.recordings.internal.simulation;

/**
 * A fault that was put into a wearer's beats. It spoils the intervals between two true beats, and
 * moves no other. Times are by the device's clock.
 */
public record Fault(Kind kind, long startMicros, long endMicros) {
  /** What happened between the two beats. */
  public enum Kind {
    /** The beat between them came early: a short interval, then a long one. */
    ECTOPIC,
    /** The beat between them was not seen: one interval for two. */
    MISSED,
    /** A false beat was seen: two intervals for one. */
    EXTRA,
    /** Nothing was received. A device with sequence numbers skips those of the lost intervals. */
    DROPOUT,
    /** A wrist moved, and its watch gave false intervals. */
    MOTION
  }
}
