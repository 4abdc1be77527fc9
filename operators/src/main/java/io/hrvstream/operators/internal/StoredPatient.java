package io.hrvstream.operators.internal;

import io.hrvstream.operators.internal.patient.PatientState;

/**
 * A patient's state as the Flink operator keeps it.
 *
 * @param timerMillis when the patient's one timer is set for, or {@link #NO_TIMER}
 */
public record StoredPatient(PatientState state, long timerMillis) {
  public static final long NO_TIMER = Long.MAX_VALUE;
  public static final StoredPatient NONE = new StoredPatient(PatientState.EMPTY, NO_TIMER);
}
