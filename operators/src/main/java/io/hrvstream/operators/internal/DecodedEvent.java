package io.hrvstream.operators.internal;

import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.schemas.Beats;

/**
 * A valid event on its way to its patient's timeline.
 *
 * @param beats what it says
 * @param origin the record, kept because the timeline may yet reject it
 * @param rejected whether it was rejected for its time, so that only the alert rules may see it
 */
public record DecodedEvent(Beats beats, ArrivedRecord origin, boolean rejected)
    implements PatientInput {
  public DecodedEvent(Beats beats, ArrivedRecord origin) {
    this(beats, origin, false);
  }

  @Override
  public String patientId() {
    return beats.patientId();
  }
}
