package io.hrvstream.cli.internal.output;

import static io.hrvstream.cli.internal.output.Column.number;
import static io.hrvstream.cli.internal.output.Column.text;
import static io.hrvstream.cli.internal.output.Column.time;

import io.hrvstream.clients.internal.kafka.Topic;
import java.util.List;

/** The fields of each topic's records that a table for people shows. */
final class TableColumns {
  private static final int PATIENT_WIDTH = 16;

  private TableColumns() {}

  static List<Column> of(Topic topic) {
    Column patient = text("patient_id", PATIENT_WIDTH);
    return switch (topic) {
      case FHIR, FHIR_ALERTS -> throw new IllegalArgumentException("FHIR resources have no table.");
      case BEATS ->
          List.of(
              patient, time("time"), number("sequence", 8, 0), new Column("rr_ms", 5, 1, false));
      case WINDOWS ->
          List.of(
              patient,
              time("window_start"),
              number("beats", 5, 0),
              number("mean_hr_bpm", 5, 1),
              number("sdnn_ms", 5, 1),
              number("rmssd_ms", 5, 1),
              number("lf_hf", 6, 2),
              text("quality", 8),
              text("reasons", 0));
      case REJECTED ->
          List.of(
              time("arrival_time"),
              number("partition", 3, 0),
              number("offset", 8, 0),
              patient,
              text("reason", 18),
              text("detail", 0));
      case ALERTS, UNDELIVERED ->
          List.of(
              patient,
              time("time"),
              text("rule", 16),
              text("state", 7),
              text("severity", 8),
              text("historical", 5),
              text("labels", 12),
              text("message", 0));
      case ALERT_ACTIONS ->
          List.of(
              patient,
              time("time"),
              text("alert_id", 32),
              text("action", 11),
              text("user", 16),
              text("note", 0));
      case PATIENTS ->
          List.of(
              patient,
              text("status", 10),
              time("paused_until"),
              text("time_zone", 19),
              text("labels", 24),
              text("alerts", 28),
              text("devices", 16));
      case NIGHTLY -> ofNights(patient);
      case DAILY ->
          List.of(
              patient,
              text("day", 10),
              number("wear_time_s", 5, 0),
              number("mean_hr_bpm", 5, 1),
              number("sdnn_ms", 5, 1),
              number("sdann_ms", 5, 1),
              number("rmssd_ms", 5, 1),
              number("ectopic_beats", 5, 0),
              text("quality", 8),
              text("reasons", 0));
    };
  }

  private static List<Column> ofNights(Column patient) {
    return List.of(
        patient,
        text("night", 10),
        number("analyzed_time_s", 5, 0),
        number("rmssd_ms", 5, 1),
        number("usual_low_ms", 5, 1),
        number("usual_high_ms", 5, 1),
        text("status", 8),
        number("lowest_hr_bpm", 5, 1),
        text("quality", 8),
        text("reasons", 0));
  }
}
