package io.hrvstream.operators.internal.timeline;

/**
 * How far a patient's own time has come, in microseconds. The limits are stored and not derived, so
 * that they never move back when a job resumes with other time rules.
 *
 * @param newest the end of the newest beat
 * @param closedUntil windows that end at or before this are closed
 * @param lateBefore beats that end before this are too late
 */
public record Progress(long newest, long closedUntil, long lateBefore) {
  /** Before every time that an event may carry, with room to subtract from. */
  private static final long NEVER = Long.MIN_VALUE / 2;

  public static final Progress NONE = new Progress(NEVER, NEVER, NEVER);

  Progress advancedTo(long time, long allowance, long lateLimit) {
    return new Progress(
        Math.max(newest, time),
        Math.max(closedUntil, time - allowance),
        Math.max(lateBefore, time - Math.max(lateLimit, allowance)));
  }
}
