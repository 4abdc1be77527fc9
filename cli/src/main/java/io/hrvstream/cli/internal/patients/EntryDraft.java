package io.hrvstream.cli.internal.patients;

import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An entry that is being changed. A bad value throws an {@link IllegalArgumentException} as it is
 * set, so that the caller can name the flag or the cell that gave it.
 */
public final class EntryDraft {
  private final String patientId;
  private final Map<String, String> labels;
  private final Map<String, Map<String, String>> alerts = new HashMap<>();
  private PatientStatus status;
  private @Nullable Instant pausedUntil;
  private @Nullable ZoneId zone;
  private List<String> devices;

  public EntryDraft(Enrolment entry) {
    patientId = entry.patientId();
    status = entry.status();
    pausedUntil = entry.pausedUntil();
    zone = entry.zone();
    labels = new HashMap<>(entry.labels());
    entry.alerts().forEach((rule, settings) -> alerts.put(rule, new HashMap<>(settings)));
    devices = entry.devices();
  }

  public PatientStatus status() {
    return status;
  }

  public @Nullable ZoneId zone() {
    return zone;
  }

  public void setStatus(PatientStatus status) {
    this.status = status;
  }

  public void setPausedUntil(@Nullable Instant end) {
    pausedUntil = alone(end, Map.of(), Map.of(), List.of()).pausedUntil();
  }

  public void setZone(@Nullable ZoneId zone) {
    this.zone = zone;
  }

  public void setDevices(List<String> ids) {
    devices = alone(null, Map.of(), Map.of(), ids).devices();
  }

  public void setLabel(String name, String value) {
    labels.putAll(alone(null, Map.of(name, value), Map.of(), List.of()).labels());
  }

  /** Tells whether there was such a label. */
  public boolean removeLabel(String name) {
    return labels.remove(name) != null;
  }

  public void removeLabels() {
    labels.clear();
  }

  /** Takes a name of the form {@code rule.key}. */
  public void setLimit(String name, String value) {
    String[] parts = name.split("\\.", 2);
    if (parts.length < 2) {
      throw new IllegalArgumentException(
          "'%s' must name a rule and its setting, such as low_heart_rate.below.".formatted(name));
    }
    alone(null, Map.of(), Map.of(parts[0], Map.of(parts[1], value)), List.of());
    alerts.computeIfAbsent(parts[0], rule -> new HashMap<>()).put(parts[1], value);
  }

  /** Removes {@code rule.key}, or all settings of {@code rule}, and tells whether there was any. */
  public boolean removeLimit(String name) {
    String[] parts = name.split("\\.", 2);
    Map<String, String> settings = alerts.get(parts[0]);
    if (settings == null || parts.length < 2) {
      return alerts.remove(name) != null;
    }
    return settings.remove(parts[1]) != null;
  }

  public void removeLimits() {
    alerts.clear();
  }

  public Enrolment build() {
    return new Enrolment(patientId, status, pausedUntil, zone, labels, alerts, devices);
  }

  /** Checks one part in an entry of its own, which costs less than checking the whole again. */
  private Enrolment alone(
      @Nullable Instant end,
      Map<String, String> ownLabels,
      Map<String, Map<String, String>> ownAlerts,
      List<String> ownDevices) {
    return new Enrolment(
        patientId, PatientStatus.PAUSED, end, null, ownLabels, ownAlerts, ownDevices);
  }
}
