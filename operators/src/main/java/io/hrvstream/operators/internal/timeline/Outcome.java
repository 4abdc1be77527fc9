package io.hrvstream.operators.internal.timeline;

/**
 * What became of an event's beats. The counts add up to the event's size.
 *
 * @param used new beats
 * @param repeated beats that had been sent before
 * @param overlapping other beats for a time already covered
 * @param tooLate beats behind the late limit
 * @param overLimit beats for which the patient's state has no room
 */
public record Outcome(int used, int repeated, int overlapping, int tooLate, int overLimit) {
  /** Returns the outcome for an event whose seeming repeats are known to be other beats. */
  public Outcome withoutRepeats() {
    return new Outcome(used, 0, overlapping + repeated, tooLate, overLimit);
  }

  public int refused() {
    return overlapping + tooLate + overLimit;
  }
}
