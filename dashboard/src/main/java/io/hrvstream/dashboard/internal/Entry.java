package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the routes give of a patient's entry.
 *
 * @param status null for a patient without an entry
 */
record Entry(
    @Nullable String status,
    @Nullable Instant pausedUntil,
    @Nullable String timeZone,
    Map<String, String> labels) {
  static final Entry NONE = new Entry(null, null, null, Map.of());

  static Entry of(Enrolment entry) {
    ZoneId zone = entry.zone();
    return new Entry(
        entry.status().code().intern(),
        entry.pausedUntil(),
        zone == null ? null : forBrowsers(zone).intern(),
        entry.labels());
  }

  /** Browsers know regions and plain offsets, but not Java's Z or GMT+2. */
  private static String forBrowsers(ZoneId zone) {
    ZoneId plain = zone.normalized();
    return plain.equals(ZoneOffset.UTC) ? "UTC" : plain.getId();
  }

  /** Returns the entry as it holds at a time. A pause ends without a new record. */
  Entry at(Instant now) {
    return pausedUntil == null || pausedUntil.isAfter(now)
        ? this
        : new Entry(PatientStatus.ACTIVE.code(), null, timeZone, labels);
  }

  /** Tells whether the patient belongs in the fleet even without a result. */
  boolean isEnrolled() {
    return status != null && !status.equals(PatientStatus.DISCHARGED.code());
  }

  /** Tells whether silence or a poor signal is worth anyone's attention. */
  boolean expectsSignal(Instant now) {
    return status == null || PatientStatus.ACTIVE.code().equals(at(now).status());
  }
}
