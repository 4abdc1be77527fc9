package io.hrvstream.schemas.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Writes a window as FHIR R4 Observations. Few readers look beyond a value, so one that cannot be
 * trusted is left out. Every window gives the same three, so a revision can withdraw a value.
 */
final class FhirObservations {

  private record Kind(String name, FhirCode code, String text) {}

  private static final Kind HEART_RATE =
      new Kind("mean_hr_bpm", FhirCode.loinc("8867-4"), "Heart rate");
  private static final Kind SDNN =
      new Kind("sdnn_with_trend_ms", FhirCode.loinc("80404-7"), "R-R interval standard deviation");
  private static final Kind PANEL =
      new Kind("hrv_panel", FhirCode.index("hrv_panel"), "Heart rate variability indices");

  /** The fields that may hold an index without a LOINC code, or a figure that qualifies one. */
  private static final List<String> COMPONENTS =
      WindowResult.getClassSchema().getFields().stream()
          .filter(field -> field.schema().isUnion())
          .filter(
              field ->
                  field.schema().getTypes().contains(Schema.create(Schema.Type.DOUBLE))
                      || field.name().equals("long_intervals"))
          .map(Schema.Field::name)
          .filter(name -> !List.of(HEART_RATE.name, SDNN.name, "resting_scale_s").contains(name))
          .toList();

  private final WindowResult window;
  private final Schema version;
  private final FhirWriter out;
  private final boolean good;

  private FhirObservations(WindowResult window, Schema version, FhirWriter out) {
    this.version = version;
    this.window = window;
    this.out = out;
    good = window.getQuality().equals("good");
  }

  /** Returns the heart rate, SDNN and the panel of the other indices, each as a line of JSON. */
  static List<String> of(WindowResult window) {
    return of(window, window.getSchema());
  }

  /** Returns them as they are for readers of an older version of the window's schema. */
  static List<String> of(WindowResult window, Schema version) {
    return Stream.of(HEART_RATE, SDNN, PANEL).map(kind -> encode(window, version, kind)).toList();
  }

  static boolean isFirstRelease(Schema version) {
    return version.getField("sensor") == null;
  }

  private static String encode(WindowResult window, Schema version, Kind kind) {
    List<String> identity =
        List.of(
            kind.name,
            window.getProfile(),
            Long.toString(window.getWindowStart().toEpochMilli()),
            Long.toString(window.getWindowEnd().toEpochMilli()),
            window.getPatientId());
    return FhirWriter.resource(
        "Observation", identity, out -> new FhirObservations(window, version, out).write(kind));
  }

  private void write(Kind kind) throws IOException {
    boolean tagged = !isFirstRelease(version);
    if (!tagged) {
      writeRevisionExtension();
    }
    out.json().writeStringField("status", window.getRevision() == 0 ? "final" : "amended");
    out.meta(tagged ? tags() : Map.of(), window.getQuality());
    if (!good) {
      out.note(verdict());
    }
    boolean vital = kind.equals(HEART_RATE);
    out.concepts(
        "category",
        FhirCode.hl7("observation-category", vital ? "vital-signs" : "activity"),
        vital ? "Vital Signs" : "Activity");
    out.concept("code", kind.code, kind.text);
    writeContext(tagged && vital);
    if (good && kind.equals(PANEL)) {
      out.components(COMPONENTS, this::known);
    } else if ((good || (vital && hasPulse())) && window.get(kind.name) instanceof Double value) {
      FhirCode.unitOf(kind.name).writeQuantity(out.json(), "valueQuantity", value);
    } else {
      out.absent(verdict());
    }
  }

  /** A doubt about which beats are normal, as in fibrillation, leaves their number standing. */
  private boolean hasPulse() {
    return window.getQuality().equals("doubtful")
        && !window.getReasons().contains("many_artefacts")
        && !window.getReasons().contains("implausible_intervals");
  }

  private Map<String, String> tags() {
    Map<String, String> tags = new LinkedHashMap<>();
    tags.put("revision", Integer.toString(window.getRevision()));
    for (String field : List.of("sensor", "activity")) {
      if (known(field) instanceof String code) {
        tags.put(field, code);
      }
    }
    return tags;
  }

  /** FHIR allows no URN as an extension's URL, but the first release's readers look for this. */
  private void writeRevisionExtension() throws IOException {
    JsonGenerator json = out.json();
    json.writeArrayFieldStart("extension");
    json.writeStartObject();
    json.writeStringField("url", "urn:hrvstream:revision");
    json.writeNumberField("valueInteger", window.getRevision());
    json.writeEndObject();
    json.writeEndArray();
  }

  private String verdict() {
    return "The window is %s: %s."
        .formatted(window.getQuality(), String.join(", ", window.getReasons()));
  }

  /** HAPI's validator refuses a vital sign with a period, by a known fault in R4's rule vs-1. */
  private void writeContext(boolean atItsEnd) throws IOException {
    out.reference("subject", "Patient", window.getPatientId());
    if (atItsEnd) {
      out.json().writeStringField("effectiveDateTime", window.getWindowEnd().toString());
    } else {
      out.period("effectivePeriod", window.getWindowStart(), window.getWindowEnd());
    }
    out.concept(
        "method",
        new FhirCode("urn:hrvstream:settings", window.getSettingsId()),
        window.getProfile());
    if (known("device_id") instanceof String id) {
      out.reference("device", "Device", id);
    }
  }

  /** Returns a field's value, or null if the readers' version of the schema lacks the field. */
  private @Nullable Object known(String field) {
    return version.getField(field) == null ? null : window.get(field);
  }
}
