package io.hrvstream.services.internal.notify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hrvstream.schemas.Alert;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.TreeMap;

/** Prometheus Alertmanager, by its API v2. It knows an alert by its labels alone. */
public final class Alertmanager extends Receiver {
  /**
   * Alertmanager resolves an alert that is not sent again within this. It is long, since a false
   * "resolved" while we are down is worse than a late one.
   */
  private static final Duration LIFE = Duration.ofHours(1);

  private static final String REMINDER = "reminder";

  /** After a restart it is not known which reminder was the last, so all that may be alive end. */
  private static final int REMINDERS_ENDED = 12;

  private final Endpoint endpoint;

  public Alertmanager(Endpoint endpoint) {
    this.endpoint = endpoint.endingWith("/api/v2/alerts");
  }

  /** It tells nobody of an alert that it already has, so a reminder is an alert of its own. */
  @Override
  HttpRequest request(Delivery delivery, Instant now) {
    ArrayNode alerts = JSON.createArrayNode();
    boolean firing = !delivery.isClearing();
    alerts.add(alert(delivery.alert(), 0, firing, now));
    int last = delivery.reminders();
    for (int number = Math.max(1, last - REMINDERS_ENDED); number <= last; number++) {
      alerts.add(
          alert(delivery.alert(), number, firing && number == last && !delivery.attended(), now));
    }
    return post(endpoint, alerts.toString()).build();
  }

  private static ObjectNode alert(Alert alert, int reminder, boolean firing, Instant now) {
    ObjectNode sent = JSON.createObjectNode();
    ObjectNode labels = sent.putObject("labels");
    labels.put("alertname", alert.getRule());
    labels.put("severity", alert.getSeverity());
    labels.put("alert_id", alert.getAlertId());
    if (!alert.getPatientId().isEmpty()) {
      labels.put("patient_id", alert.getPatientId());
    }
    if (reminder > 0) {
      labels.put(REMINDER, Integer.toString(reminder));
    }
    new TreeMap<>(alert.getLabels())
        .forEach((name, value) -> labels.put(legal(name, labels), value));
    ObjectNode annotations = sent.putObject("annotations");
    annotations.put("summary", alert.getMessage());
    annotations.put("historical", Boolean.toString(alert.getHistorical()));
    if (alert.getClearedBecause() != null) {
      annotations.put("cleared_because", alert.getClearedBecause());
    }
    // A device's clock may be ahead, and Alertmanager refuses an end before the start.
    Instant latestStart = now.minusSeconds(1);
    sent.put(
        "startsAt",
        (alert.getOnset().isAfter(latestStart) ? latestStart : alert.getOnset()).toString());
    sent.put("endsAt", (firing ? now.plus(LIFE) : now).toString());
    return sent;
  }

  /** Returns a name that Prometheus allows, and that takes the place of no other. */
  private static String legal(String name, ObjectNode labels) {
    String legal = name.replaceAll("\\W", "_");
    while (labels.has(legal) || legal.equals(REMINDER) || !legal.matches("[A-Za-z].*")) {
      legal = "label_" + legal;
    }
    return legal;
  }

  @Override
  boolean needsRefreshing() {
    return true;
  }

  /** The patient's labels and the rule's severity may have changed since the raising. */
  @Override
  Alert clearing(Alert raised, Alert cleared) {
    return Alert.newBuilder(cleared)
        .setLabels(raised.getLabels())
        .setSeverity(raised.getSeverity())
        .build();
  }
}
