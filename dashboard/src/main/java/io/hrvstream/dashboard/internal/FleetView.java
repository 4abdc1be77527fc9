package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * One page of the fleet, and its most urgent alerts.
 *
 * @param alertTimeZones of those patients of the alerts who have one, by id
 */
record FleetView(
    int total,
    int page,
    int size,
    int openAlertsTotal,
    List<Alert> openAlerts,
    List<Patient.Row> patients,
    Map<String, String> alertTimeZones,
    Map<String, List<String>> labelChoices) {
  private static final int ALERTS_SHOWN = 20;
  private static final Comparator<Alert> URGENT_FIRST =
      Comparator.<Alert>comparingInt(Patient::urgency)
          .thenComparing(Alert::getTime)
          .reversed()
          .thenComparing(Alert::getAlertId);

  private record Keyed(double key, Patient patient) {}

  /** Passes once over the fleet, and sorts only those up to the end of the page. */
  static FleetView of(Iterable<Patient> fleet, Entries entries, FleetQuery query) {
    int through = query.page() * query.size();
    Comparator<Keyed> order =
        Comparator.comparingDouble(Keyed::key)
            .thenComparing(keyed -> keyed.patient().id, query.ids());
    PriorityQueue<Keyed> first = new PriorityQueue<>(order.reversed());
    PriorityQueue<Alert> alerts = new PriorityQueue<>(URGENT_FIRST.reversed());
    int total = 0;
    int alertsTotal = 0;
    for (Patient patient : fleet) {
      if (query.matches(patient)) {
        total++;
        alertsTotal += patient.open.size();
        offer(first, new Keyed(query.key(patient), patient), order, through);
        patient.open.forEach(alert -> offer(alerts, alert, URGENT_FIRST, ALERTS_SHOWN));
      }
    }
    Deque<Patient.Row> rows = new ArrayDeque<>();
    while (first.size() > through - query.size()) {
      rows.addFirst(first.remove().patient().row(query.now()));
    }
    Map<String, String> zones = new TreeMap<>();
    for (Alert alert : alerts) {
      zones.computeIfAbsent(alert.getPatientId(), id -> entries.of(id).timeZone());
    }
    return new FleetView(
        total,
        query.page(),
        query.size(),
        alertsTotal,
        alerts.stream().sorted(URGENT_FIRST).toList(),
        List.copyOf(rows),
        zones,
        entries.labelChoices());
  }

  private static <T> void offer(
      PriorityQueue<T> first, T candidate, Comparator<T> order, int most) {
    if (first.size() < most) {
      first.add(candidate);
    } else if (order.compare(candidate, first.element()) < 0) {
      first.remove();
      first.add(candidate);
    }
  }
}
