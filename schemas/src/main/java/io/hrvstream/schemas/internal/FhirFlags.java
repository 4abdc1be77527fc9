package io.hrvstream.schemas.internal;

import io.hrvstream.schemas.Alert;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes an alert as a FHIR R4 Flag. Its raising and its clearing have one id. */
final class FhirFlags {
  private FhirFlags() {}

  static String of(Alert alert) {
    String ending = alert.getClearedBecause();
    boolean open = alert.getState().equals("raised");
    Map<String, String> tags = new LinkedHashMap<>();
    tags.put("alert", alert.getAlertId());
    tags.put("severity", alert.getSeverity());
    tags.put("historical", Boolean.toString(alert.getHistorical()));
    if (ending != null) {
      tags.put("cleared-because", ending);
    }
    // FHIR refuses a period that ends before it starts.
    Instant end = alert.getTime().isBefore(alert.getOnset()) ? alert.getOnset() : alert.getTime();
    return FhirWriter.resource(
        "Flag",
        List.of("alert", alert.getAlertId()),
        out -> {
          out.meta(tags, "good");
          out.json().writeStringField("status", open ? "active" : "inactive");
          out.concepts("category", FhirCode.hl7("flag-category", "clinical"), "Clinical");
          out.concept(
              "code", new FhirCode("urn:hrvstream:rule", alert.getRule()), alert.getMessage());
          out.reference("subject", "Patient", alert.getPatientId());
          out.period("period", alert.getOnset(), open ? null : end);
        });
  }
}
