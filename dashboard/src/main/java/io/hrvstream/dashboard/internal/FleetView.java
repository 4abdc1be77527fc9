package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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
  static FleetView of(Iterator<Patient> fleet, Entries entries, FleetQuery query) {
    int through = query.page() * query.size();
    Comparator<Keyed> order =
        Comparator.comparingDouble(Keyed::key)
            .thenComparing(keyed -> keyed.patient().id, query.ids());
    FirstFew<Keyed> first = new FirstFew<>(order, through);
    FirstFew<Alert> urgent = new FirstFew<>(URGENT_FIRST, ALERTS_SHOWN);
    int total = 0;
    int alertsTotal = 0;
    while (fleet.hasNext()) {
      Patient patient = fleet.next();
      if (query.matches(patient)) {
        total++;
        alertsTotal += patient.open.size();
        first.offer(new Keyed(query.key(patient), patient));
        patient.open.forEach(urgent::offer);
      }
    }
    List<Alert> alerts = urgent.after(0);
    Map<String, String> zones = new TreeMap<>();
    for (Alert alert : alerts) {
      zones.computeIfAbsent(alert.getPatientId(), id -> entries.of(id).timeZone());
    }
    return new FleetView(
        total,
        query.page(),
        query.size(),
        alertsTotal,
        alerts,
        first.after(through - query.size()).stream()
            .map(keyed -> keyed.patient().row(query.now()))
            .toList(),
        zones,
        entries.labelChoices());
  }
}
