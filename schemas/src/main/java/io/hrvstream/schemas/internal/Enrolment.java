package io.hrvstream.schemas.internal;

import io.hrvstream.schemas.PatientEntry;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PatientEntry} whose form is checked. Immutable, with its maps in the order of their
 * keys. What is wrong throws an {@link IllegalArgumentException} with a sentence for the user. Only
 * the job's rules can tell whether the alert settings make sense.
 *
 * @param pausedUntil null unless the status is {@code paused}
 * @param alerts by rule and key, each value as the settings file would give it
 */
public record Enrolment(
    String patientId,
    PatientStatus status,
    @Nullable Instant pausedUntil,
    @Nullable ZoneId zone,
    Map<String, String> labels,
    Map<String, Map<String, String>> alerts,
    List<String> devices) {
  /** Of labels, of rules, of one rule's keys, and of devices. */
  public static final int MOST_ITEMS = 32;

  private static final String LABEL_NAME = "[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.-]{0,63}";

  /** Drops all but the id and the status of an erased patient. */
  public Enrolment {
    checkText("patient_id", patientId);
    boolean erased = status == PatientStatus.ERASED;
    pausedUntil = status == PatientStatus.PAUSED ? checkedEnd(pausedUntil) : null;
    zone = erased ? null : zone;
    labels = erased ? Map.of() : checkedLabels(labels);
    alerts = erased ? Map.of() : checkedAlerts(alerts);
    devices = erased ? List.of() : List.copyOf(devices);
    checkCount("devices", devices.size());
    devices.forEach(device -> checkText("A device in devices", device));
  }

  /** Returns an entry that sets nothing but the status. */
  public static Enrolment of(String patientId, PatientStatus status) {
    return new Enrolment(patientId, status, null, null, Map.of(), Map.of(), List.of());
  }

  public static Enrolment of(PatientEntry entry) {
    PatientStatus status = PatientStatus.of(entry.getStatus());
    if (status == PatientStatus.ERASED) {
      return of(entry.getPatientId(), status);
    }
    Map<String, Map<String, String>> alerts = new TreeMap<>();
    entry
        .getAlerts()
        .forEach(
            (rule, settings) -> {
              Map<String, String> texts = new TreeMap<>();
              settings.forEach((key, value) -> texts.put(key, value.toString()));
              alerts.put(rule, texts);
            });
    return new Enrolment(
        entry.getPatientId(),
        status,
        entry.getPausedUntil(),
        entry.getTimeZone() == null ? null : zoneOf(entry.getTimeZone()),
        entry.getLabels(),
        alerts,
        entry.getDevices());
  }

  public static ZoneId zoneOf(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "time_zone is no time zone. Give a name such as Europe/Paris, or an offset such as +05:30.",
          e);
    }
  }

  /** Returns the record for the topic, in which numbers and flags are not text. */
  public PatientEntry toRecord() {
    Map<String, Map<String, Object>> typed = new TreeMap<>();
    alerts.forEach(
        (rule, settings) -> {
          Map<String, Object> values = new TreeMap<>();
          settings.forEach((key, text) -> values.put(key, typed(text)));
          typed.put(rule, values);
        });
    return new PatientEntry(
        patientId,
        status.code(),
        pausedUntil,
        zone == null ? null : zone.getId(),
        labels,
        typed,
        devices);
  }

  /** Only what reads back as the same text gets a type, so that an entry outlasts the topic. */
  private static Object typed(String text) {
    if (text.equals("true") || text.equals("false")) {
      return Boolean.valueOf(text);
    }
    if (text.matches("0|-?[1-9][0-9]{0,14}")) {
      return Long.valueOf(text);
    }
    return text.matches("-?[0-9]+\\.[0-9]+") && Double.valueOf(text).toString().equals(text)
        ? Double.valueOf(text)
        : text;
  }

  private static @Nullable Instant checkedEnd(@Nullable Instant end) {
    if (end != null
        && (end.isBefore(Instant.parse("2001-01-01T00:00:00Z"))
            || end.getEpochSecond() > EventLimits.MAX_TIME_MICROS / 1_000_000)) {
      throw new IllegalArgumentException(
          "paused_until is outside the years 2001 to 9999. A number counts milliseconds since 1970.");
    }
    return end == null ? null : Instant.ofEpochMilli(end.toEpochMilli());
  }

  private static Map<String, String> checkedLabels(Map<String, String> labels) {
    checkCount("labels", labels.size());
    labels.forEach(
        (name, value) -> {
          if (!name.matches(LABEL_NAME)) {
            throw new IllegalArgumentException(
                "A label's name must be 1 to 64 letters, digits, dots, dashes or underscores, and not begin with a dot or a dash.");
          }
          checkText("The label " + name, value);
        });
    return Collections.unmodifiableMap(new TreeMap<>(labels));
  }

  private static Map<String, Map<String, String>> checkedAlerts(
      Map<String, Map<String, String>> alerts) {
    checkCount("alerts", alerts.size());
    Map<String, Map<String, String>> checked = new TreeMap<>();
    alerts.forEach(
        (rule, settings) -> {
          checkText("A rule's name in alerts", rule);
          checkCount("A rule in alerts", settings.size());
          settings.forEach(
              (key, value) -> {
                checkText("A key in alerts", key);
                checkText("A value in alerts", value);
              });
          if (!settings.isEmpty()) {
            checked.put(rule, Collections.unmodifiableMap(new TreeMap<>(settings)));
          }
        });
    return Collections.unmodifiableMap(checked);
  }

  private static void checkCount(String what, int count) {
    if (count > MOST_ITEMS) {
      throw new IllegalArgumentException("%s has more than %d items.".formatted(what, MOST_ITEMS));
    }
  }

  private static void checkText(String what, String text) {
    if (text.isEmpty() || text.length() > EventLimits.MAX_ID_LENGTH) {
      throw new IllegalArgumentException(
          "%s must have 1 to %d characters.".formatted(what, EventLimits.MAX_ID_LENGTH));
    }
    if (!EventLimits.isStorable(text)) {
      throw new IllegalArgumentException(what + " holds a NUL or half a surrogate pair.");
    }
  }
}
