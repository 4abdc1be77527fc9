package io.hrvstream.schemas;

import java.util.Locale;

/** Why an event went to the rejected topic. */
public enum RejectionReason {
  /** The record has no value, or one of no bytes. */
  EMPTY,
  /** The record is past one of the {@link EventLimits} on size, intervals or nesting. */
  TOO_LARGE,
  /** The record is neither a JSON object nor framed Avro. */
  UNKNOWN_ENCODING,
  /** The record is Avro of a schema that is not known or cannot be used. */
  UNKNOWN_SCHEMA,
  /** The JSON or Avro is broken, or is followed by further content. */
  MALFORMED,
  /** A required field is absent or null. */
  MISSING_FIELD,
  /** An id, the sequence number or the activity is not valid. */
  INVALID_FIELD,
  /** The time is unreadable, has no offset, or is out of range. */
  INVALID_TIME,
  /** There are no intervals, or one is not a positive number of at most 24 hours. */
  INVALID_INTERVAL,
  /** The intervals or the time look like seconds. */
  WRONG_UNIT,
  /** The time is too far ahead of the event's arrival, or of the events around it. */
  FUTURE_TIME,
  /** The beats are further behind the patient's progress than the late limit. */
  TOO_LATE,
  /** Other beats already cover the same span of time. */
  OVERLAP,
  /** The patient's stored beats have reached their limit. */
  STATE_LIMIT,
  /** The record is of the patients topic, and is no valid entry. */
  INVALID_ENTRY,
  /** The event arrived after its patient was discharged. */
  DISCHARGED,
  /** The job takes only enrolled patients, and this one has no entry. */
  NOT_ENROLLED,
  /** The job holds as many patients as it may, and this one is new and has no entry. */
  PATIENT_LIMIT,
  /** The event came by a route for one patient, such as their MQTT topic, and names another. */
  WRONG_PATIENT,
  /** The beats fall in a minute with a hole that was taken as final, and are too late for it. */
  FINAL_HOLE;

  /** Returns the value of {@code reason} in a {@link RejectedEvent}, such as {@code too_late}. */
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
