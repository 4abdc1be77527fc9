package io.hrvstream.dashboard.internal;

import io.hrvstream.web.internal.Parameters;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** Which patients to list, and in what order. */
record FleetQuery(
    PatientFilter patients, String sort, boolean descending, int page, int size, Instant now) {
  private static final List<String> SORTS =
      List.of("alerts", "patient", "heart_rate", "rmssd", "quality", "last_seen", "night");

  static FleetQuery of(Parameters given) {
    String sort = given.choice("sort", "alerts", SORTS);
    String order =
        given.choice("order", sort.equals("alerts") ? "desc" : "asc", List.of("asc", "desc"));
    return new FleetQuery(
        PatientFilter.of(given),
        sort,
        order.equals("desc"),
        given.count("page", 1, 2_000_000),
        given.count("size", 50, 500),
        Instant.now());
  }

  boolean matches(Patient patient) {
    return patients.matchesLabels(patient.entry) && patients.matchesId(patient.id);
  }

  /** Returns what to sort by, lowest first. NaN, for no value, comes last in either order. */
  double key(Patient patient) {
    double value =
        switch (sort) {
          case "alerts" -> patient.urgency();
          case "night" -> patient.placeInRange(now);
          default -> newest(patient);
        };
    return descending ? -value : value;
  }

  /** Returns the order of patients whose keys are equal. */
  Comparator<String> ids() {
    return descending && sort.equals("patient")
        ? Comparator.reverseOrder()
        : Comparator.naturalOrder();
  }

  private double newest(Patient patient) {
    WindowLog windows = patient.windows;
    int last = patient.newest();
    return switch (last < 0 ? "" : sort) {
      case "heart_rate" -> windows.heartRateBpm(last);
      case "rmssd" -> windows.trustedRmssdMs(last);
      case "quality" -> ofSignal(patient, windows.verdict(last).rank());
      case "last_seen" -> ofSignal(patient, (double) patient.lastBeatMillis(now));
      default -> Double.NaN;
    };
  }

  /** These orders look for trouble with the signal, which a discharged patient cannot have. */
  private double ofSignal(Patient patient, double value) {
    return patient.entry.expectsSignal(now) ? value : Double.NaN;
  }
}
