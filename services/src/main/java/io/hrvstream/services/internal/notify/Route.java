package io.hrvstream.services.internal.notify;

import io.hrvstream.schemas.Alert;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A receiver, and the alerts that it gets. An empty list or map chooses all.
 *
 * @param name under which Kafka keeps its progress
 * @param labels for each name, the values of which a patient must have one
 * @param historical whether it also gets the alerts of beats that came late
 */
public record Route(
    String name,
    Receiver receiver,
    List<String> severities,
    List<String> rules,
    Map<String, List<String>> labels,
    boolean historical) {

  /** An alert without a patient is about the whole system, and so concerns every team. */
  boolean takes(Alert alert, Map<String, String> patientLabels) {
    return (historical || !alert.getHistorical())
        && (severities.isEmpty() || severities.contains(alert.getSeverity()))
        && (rules.isEmpty() || rules.contains(alert.getRule()))
        && (alert.getPatientId().isEmpty()
            || labels.entrySet().stream()
                .allMatch(
                    wanted ->
                        wanted
                            .getValue()
                            .contains(patientLabels.getOrDefault(wanted.getKey(), ""))));
  }

  /** Returns a text that changes whenever the route may take other alerts. */
  String choiceDigest() {
    return Digests.hex(
        severities + " " + rules + " " + new TreeMap<>(labels) + " " + historical, 8);
  }
}
