package io.hrvstream.operators.internal.patient;

import io.hrvstream.operators.internal.timeline.TimelineState;

/**
 * What is read and written for each of a patient's events. Immutable. All else is kept in a {@link
 * io.hrvstream.operators.internal.state.PatientStorage}, and read only when it is needed.
 *
 * @param timeline the patient's recent beats and progress
 * @param deadlines when listeners want to act
 */
public record PatientState(TimelineState timeline, ListenerDeadlines deadlines) {
  public static final PatientState EMPTY =
      new PatientState(TimelineState.EMPTY, ListenerDeadlines.NONE);

  /** Returns the next arrival time at which something is due. If that is never, nothing is kept. */
  public long nextDeadlineMillis() {
    return Math.min(timeline.nextDeadlineMillis(), deadlines.nextMillis());
  }
}
