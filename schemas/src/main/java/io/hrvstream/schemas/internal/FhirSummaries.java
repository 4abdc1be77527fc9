package io.hrvstream.schemas.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a day or a night as one FHIR R4 Observation, whose values are given only if it is good.
 */
final class FhirSummaries {
  private static final List<String> OF_A_DAY =
      List.of(
          "wear_time_s",
          "analyzed_time_s",
          "mean_hr_bpm",
          "min_hr_bpm",
          "max_hr_bpm",
          "sdnn_ms",
          "sdann_ms",
          "sdnn_index_ms",
          "rmssd_ms",
          "pnn50_pct",
          "triangular_index",
          "deceleration_capacity_ms",
          "ectopic_beats",
          "irregular_share");
  private static final List<String> OF_A_NIGHT =
      List.of("analyzed_time_s", "mean_hr_bpm", "lowest_hr_bpm", "week_rmssd_ms");
  private static final Map<String, String> INTERPRETATIONS =
      Map.of("low", "L", "usual", "N", "high", "H");

  private FhirSummaries() {}

  static List<String> of(DailySummary day) {
    return List.of(
        FhirWriter.resource(
            "Observation",
            List.of("hrv_day", day.getDay(), day.getPatientId()),
            out -> {
              out.meta(Map.of("revision", Integer.toString(day.getRevision())), day.getQuality());
              String status = day.getRevision() == 0 ? "final" : "amended";
              out.json().writeStringField("status", day.getComplete() ? status : "preliminary");
              writeCode(out, "hrv_day", "Heart rate variability of a day", day.getPatientId());
              out.period("effectivePeriod", day.getDayStart(), day.getDayEnd());
              if (day.getQuality().equals("good")) {
                out.components(OF_A_DAY, day::get);
              } else {
                withhold(out, "day", day.getQuality(), day.getReasons());
              }
            }));
  }

  static List<String> of(NightlySummary night) {
    Map<String, String> tags = new LinkedHashMap<>();
    tags.put("revision", Integer.toString(night.getRevision()));
    tags.put("sensor", night.getSensor());
    return List.of(
        FhirWriter.resource(
            "Observation",
            List.of("hrv_night", night.getNight(), night.getPatientId()),
            out -> {
              out.meta(tags, night.getQuality());
              out.json().writeStringField("status", night.getRevision() == 0 ? "final" : "amended");
              writeCode(out, "hrv_night", "RMSSD of a night", night.getPatientId());
              out.period("effectivePeriod", night.getNightStart(), night.getNightEnd());
              Double rmssd = night.getRmssdMs();
              if (rmssd != null && night.getQuality().equals("good")) {
                FhirCode.unitOf("rmssd_ms").writeQuantity(out.json(), "valueQuantity", rmssd);
                writeRange(out, night);
                out.components(OF_A_NIGHT, night::get);
              } else {
                withhold(out, "night", night.getQuality(), night.getReasons());
              }
            }));
  }

  private static void writeCode(FhirWriter out, String code, String text, String patientId)
      throws IOException {
    out.concepts("category", FhirCode.hl7("observation-category", "activity"), "Activity");
    out.concept("code", FhirCode.index(code), text);
    out.reference("subject", "Patient", patientId);
  }

  private static void withhold(FhirWriter out, String what, String quality, List<String> reasons)
      throws IOException {
    String verdict = "The %s is %s: %s.".formatted(what, quality, String.join(", ", reasons));
    out.absent(verdict);
    out.note(verdict);
  }

  private static void writeRange(FhirWriter out, NightlySummary night) throws IOException {
    Double low = night.getUsualLowMs();
    Double high = night.getUsualHighMs();
    String status = String.valueOf(night.getStatus());
    String code = INTERPRETATIONS.get(status);
    if (low == null || high == null || code == null) {
      return;
    }
    out.concepts("interpretation", FhirCode.hl7("v3-ObservationInterpretation", code), status);
    JsonGenerator json = out.json();
    json.writeArrayFieldStart("referenceRange");
    json.writeStartObject();
    FhirCode.unitOf("usual_low_ms").writeQuantity(json, "low", low);
    FhirCode.unitOf("usual_high_ms").writeQuantity(json, "high", high);
    json.writeStringField("text", "The patient's own usual range");
    json.writeEndObject();
    json.writeEndArray();
  }
}
