package io.hrvstream.operators.internal.patient;

import org.apache.avro.specific.SpecificRecord;

/** Takes the records that listeners emit. */
public interface PatientOutput {
  /** Takes a record, and the arrival time of the event or the deadline that caused it. */
  void emit(SpecificRecord record, long arrivalMillis);
}
