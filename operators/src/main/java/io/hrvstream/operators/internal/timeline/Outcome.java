package io.hrvstream.operators.internal.timeline;

/**
 * What became of an event's beats. The counts add up to the event's size.
 *
 * @param used new beats
 * @param repeated beats that had been sent before
 * @param overlapping other beats for a time already covered
 * @param tooLate beats behind the late limit
 * @param overLimit beats for which the patient's state has no room
 * @param inFinalHole beats for a minute with a final hole, which cannot be told from repeats
 */
public record Outcome(
    int used, int repeated, int overlapping, int tooLate, int overLimit, int inFinalHole) {
  /** Takes the counts of a timeline, which does not tell final holes from covered time. */
  public Outcome(int used, int repeated, int overlapping, int tooLate, int overLimit) {
    this(used, repeated, overlapping, tooLate, overLimit, 0);
  }

  /** Returns this outcome with up to so many of the beats for covered time put in final holes. */
  Outcome withInFinalHole(int beats) {
    int ofRepeats = Math.min(beats, repeated);
    int ofOverlaps = Math.min(beats - ofRepeats, overlapping);
    return new Outcome(
        used,
        repeated - ofRepeats,
        overlapping - ofOverlaps,
        tooLate,
        overLimit,
        ofRepeats + ofOverlaps);
  }

  /** Returns the outcome for an event whose seeming repeats are known to be other beats. */
  public Outcome withoutRepeats() {
    return new Outcome(used, 0, overlapping + repeated, tooLate, overLimit, inFinalHole);
  }

  public int refused() {
    return overlapping + tooLate + overLimit + inFinalHole;
  }
}
