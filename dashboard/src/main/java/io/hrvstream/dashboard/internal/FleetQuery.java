package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.web.internal.Parameters;
import io.hrvstream.web.internal.Refusal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which patients to list, and in what order. */
record FleetQuery(
    String search,
    String sort,
    boolean descending,
    int page,
    int size,
    List<Label> labels,
    Instant now) {
  private static final List<String> SORTS =
      List.of("alerts", "patient", "heart_rate", "rmssd", "quality", "last_seen");

  /** A label that a patient must have, with this value if there is one. */
  record Label(String name, @Nullable String value) {
    static Label of(String text) {
      String[] parts = text.split("=", 2);
      if (parts[0].isEmpty() || (parts.length == 2 && parts[1].isEmpty())) {
        throw new Refusal(400, "label must be NAME=VALUE, or NAME for any value.");
      }
      return new Label(parts[0], parts.length == 2 ? parts[1] : null);
    }

    boolean isOn(Entry entry) {
      String found = entry.labels().get(name);
      return found != null && (value == null || value.equals(found));
    }
  }

  static FleetQuery of(Parameters given) {
    String sort = given.choice("sort", "alerts", SORTS);
    String order =
        given.choice("order", sort.equals("alerts") ? "desc" : "asc", List.of("asc", "desc"));
    if (given.all("label").size() > Enrolment.MOST_ITEMS) {
      throw new Refusal(
          400, "label may be given at most %s times.".formatted(Enrolment.MOST_ITEMS));
    }
    return new FleetQuery(
        given.text("q").strip(),
        sort,
        order.equals("desc"),
        given.count("page", 1, 2_000_000),
        given.count("size", 50, 500),
        given.all("label").stream().map(Label::of).toList(),
        Instant.now());
  }

  boolean matches(Patient patient) {
    for (Label label : labels) {
      if (!label.isOn(patient.entry)) {
        return false;
      }
    }
    return holdsSearch(patient.id);
  }

  private boolean holdsSearch(String id) {
    for (int at = 0; at + search.length() <= id.length(); at++) {
      if (id.regionMatches(true, at, search, 0, search.length())) {
        return true;
      }
    }
    return false;
  }

  /** Returns what to sort by, lowest first. NaN, for no value, comes last in either order. */
  double key(Patient patient) {
    double value = sort.equals("alerts") ? patient.urgency() : newest(patient);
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
      case "last_seen" -> ofSignal(patient, (double) windows.endMillis(last));
      default -> Double.NaN;
    };
  }

  /** These orders look for trouble with the signal, which a discharged patient cannot have. */
  private double ofSignal(Patient patient, double value) {
    return patient.entry.expectsSignal(now) ? value : Double.NaN;
  }
}
