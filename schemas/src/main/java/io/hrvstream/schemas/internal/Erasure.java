package io.hrvstream.schemas.internal;

import io.hrvstream.schemas.Alert;
import org.apache.avro.specific.SpecificRecord;

/**
 * Which of a patient's records the services skip. Times are Kafka's timestamps.
 *
 * @param erasedMillis when the patient was last erased
 * @param skippedUntilMillis when the id was enrolled again, and until then {@link Long#MAX_VALUE}
 */
public record Erasure(String patientId, long erasedMillis, long skippedUntilMillis) {
  public static Erasure at(String patientId, long erasedMillis) {
    return new Erasure(patientId, erasedMillis, Long.MAX_VALUE);
  }

  /** Tells whether the patient is still erased. */
  public boolean isInForce() {
    return skippedUntilMillis == Long.MAX_VALUE;
  }

  /** Returns this erasure, with the records after a time kept again. */
  public Erasure liftedAt(long millis) {
    return new Erasure(patientId, erasedMillis, Math.max(erasedMillis, millis));
  }

  /**
   * Tells whether a record of this patient is skipped. The clearing that the erasure caused is,
   * even if the job wrote it after the id was enrolled again.
   */
  public boolean covers(SpecificRecord record, long arrivalMillis) {
    return arrivalMillis <= skippedUntilMillis
        || (record instanceof Alert alert
            && PatientStatus.ERASED.code().equals(alert.getClearedBecause()));
  }
}
