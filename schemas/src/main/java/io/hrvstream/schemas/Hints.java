package io.hrvstream.schemas;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Collects an event's {@code activity}, {@code sensor} and {@code valid}. A hint that cannot be
 * understood is ignored and noted, so that it never costs the beats.
 */
final class Hints {
  static final String ACTIVITY = "activity";
  static final String SENSOR = "sensor";
  static final String VALID = "valid";

  private static final List<String> ACTIVITIES = List.of("", "rest", "exercise", "sleep");
  private static final List<String> SENSORS = List.of("", "ecg", "ppg");
  private static final boolean[] NO_VERDICTS = {};

  private final Set<String> ignored = new TreeSet<>();
  private String activity = "";
  private String sensor = "";
  private boolean[] verdicts = new boolean[64];
  private int verdictCount;

  void reset() {
    ignored.clear();
    activity = "";
    sensor = "";
    verdictCount = 0;
  }

  /** Takes {@code activity} or {@code sensor} in any case of letters. Null stands for no text. */
  void word(String field, @Nullable String text) {
    if (field.equals(ACTIVITY)) {
      activity = among(ACTIVITIES, field, text);
    } else {
      sensor = among(SENSORS, field, text);
    }
  }

  /** Takes the next item of {@code valid}. The record's size bounds how many there are. */
  void verdict(boolean valid) {
    if (verdictCount == verdicts.length) {
      verdicts = Arrays.copyOf(verdicts, 2 * verdictCount);
    }
    verdicts[verdictCount++] = valid;
  }

  void ignore(String field) {
    ignored.add(field);
  }

  String activity() {
    return activity;
  }

  String sensor() {
    return sensor;
  }

  /**
   * Returns the verdicts if there is one for each interval, and otherwise none. Verdicts that were
   * paired by guess could vouch for a false interval and drop its sound neighbour.
   */
  boolean[] verdictsOn(int intervals) {
    if (verdictCount != 0 && verdictCount != intervals) {
      ignore(VALID);
    }
    return verdictCount == 0 || ignored.contains(VALID)
        ? NO_VERDICTS
        : Arrays.copyOf(verdicts, verdictCount);
  }

  List<String> ignored() {
    return ignored.isEmpty() ? List.of() : List.copyOf(ignored);
  }

  private String among(List<String> known, String field, @Nullable String text) {
    for (String word : known) {
      if (word.equalsIgnoreCase(text)) {
        return word;
      }
    }
    ignore(field);
    return "";
  }
}
