package io.hrvstream.operators.internal.patient;

import io.hrvstream.operators.internal.timeline.TimelineState;

/**
 * What is read and written for each of a patient's events. Immutable. All else is kept in a {@link
 * io.hrvstream.operators.internal.state.PatientStorage}, and read only when it is needed.
 *
 * @param timeline the patient's recent beats and progress
 * @param deadlines when listeners want to act
 * @param entry what is set for the patient. It outlasts all else
 */
public record PatientState(TimelineState timeline, ListenerDeadlines deadlines, KnownEntry entry) {
  public static final PatientState EMPTY =
      new PatientState(TimelineState.EMPTY, ListenerDeadlines.NONE, KnownEntry.NONE);

  /** Tells whether the patient's beats or silence are being followed. */
  public boolean isFollowed() {
    return nextDeadlineMillis() != ListenerDeadlines.NEVER;
  }

  /** Returns the next arrival time at which something is due. */
  public long nextDeadlineMillis() {
    return Math.min(timeline.nextDeadlineMillis(), deadlines.nextMillis());
  }
}
