package io.hrvstream.operators.internal.alerts;

import io.hrvstream.schemas.internal.PatientStatus;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why an episode ended. Its place in this list is stored, so add new ones last. */
enum Ending {
  RECOVERED("The rule no longer holds."),
  SUPERSEDED("Another alert, or beats that came later, took its place."),
  RULE_CHANGED("The rule has changed, or no longer applies. No recovery was seen."),
  REPROCESSED("The beats were processed again, and did not raise it. No recovery was seen."),
  SENSOR_CHANGED(
      "The beats now come from a kind of sensor that has no baseline yet. No recovery was seen."),
  FORGOTTEN("The patient is no longer followed. No recovery was seen."),
  DISCHARGED("The patient was discharged. No recovery was seen."),
  ERASED("The patient was erased."),
  NEW_USUAL(
      "The nights have been low for so long that they are the usual ones. No recovery was seen.");

  static final List<Ending> ALL = List.of(values());

  final String sentence;

  Ending(String sentence) {
    this.sentence = sentence;
  }

  /** Returns why all of a patient's state is freed. */
  static Ending of(@Nullable PatientStatus status) {
    if (status == PatientStatus.DISCHARGED) {
      return DISCHARGED;
    }
    return status == PatientStatus.ERASED ? ERASED : FORGOTTEN;
  }

  /** Returns the value of {@code cleared_because}. */
  String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
