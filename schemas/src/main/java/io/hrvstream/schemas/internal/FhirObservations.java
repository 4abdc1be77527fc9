package io.hrvstream.schemas.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Writes a window as FHIR R4 Observations. Few readers look beyond a value, so one that cannot be
 * trusted is left out. Every window gives the same three, so a revision can withdraw a value.
 */
public final class FhirObservations {
  private static final JsonFactory JSON = new JsonFactory();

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
  private final JsonGenerator json;
  private final boolean good;

  private FhirObservations(WindowResult window, Schema version, JsonGenerator json) {
    this.version = version;
    this.window = window;
    this.json = json;
    good = window.getQuality().equals("good");
  }

  /** Returns the heart rate, SDNN and the panel of the other indices, each as a line of JSON. */
  public static List<String> of(WindowResult window) {
    return of(window, window.getSchema());
  }

  /** Returns them as they are for readers of an older version of the window's schema. */
  public static List<String> of(WindowResult window, Schema version) {
    return Stream.of(HEART_RATE, SDNN, PANEL).map(kind -> encode(window, version, kind)).toList();
  }

  private static String encode(WindowResult window, Schema version, Kind kind) {
    StringWriter text = new StringWriter(1024);
    try (JsonGenerator json = JSON.createGenerator(text)) {
      new FhirObservations(window, version, json).write(kind);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write(Kind kind) throws IOException {
    json.writeStartObject();
    json.writeStringField("resourceType", "Observation");
    writeIdentity(kind);
    writeVerdict();
    json.writeArrayFieldStart("category");
    boolean vital = kind.equals(HEART_RATE);
    FhirCode.hl7("observation-category", vital ? "vital-signs" : "activity")
        .writeConcept(json, vital ? "Vital Signs" : "Activity");
    json.writeEndArray();
    json.writeFieldName("code");
    kind.code.writeConcept(json, kind.text);
    writeContext();
    if (good && kind.equals(PANEL)) {
      writeComponents();
    } else if ((good || (vital && hasPulse())) && window.get(kind.name) instanceof Double value) {
      FhirCode.unitOf(kind.name).writeQuantity(json, value);
    } else {
      json.writeFieldName("dataAbsentReason");
      FhirCode.hl7("data-absent-reason", "unknown").writeConcept(json, verdict());
    }
    json.writeEndObject();
  }

  /** A doubt about which beats are normal, as in fibrillation, leaves their number standing. */
  private boolean hasPulse() {
    return window.getQuality().equals("doubtful")
        && !window.getReasons().contains("many_artefacts")
        && !window.getReasons().contains("implausible_intervals");
  }

  private void writeIdentity(Kind kind) throws IOException {
    // Only the last part can hold a bar, so different parts never give the same name.
    String name =
        String.join(
            "|",
            kind.name,
            window.getProfile(),
            Long.toString(window.getWindowStart().toEpochMilli()),
            Long.toString(window.getWindowEnd().toEpochMilli()),
            window.getPatientId());
    String id = UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    json.writeStringField("id", id);
    json.writeArrayFieldStart("identifier");
    writeIdentifier("urn:ietf:rfc:3986", "urn:uuid:" + id);
    json.writeEndArray();
    json.writeArrayFieldStart("extension");
    json.writeStartObject();
    json.writeStringField("url", "urn:hrvstream:revision");
    json.writeNumberField("valueInteger", window.getRevision());
    json.writeEndObject();
    for (String field : List.of("sensor", "activity")) {
      if (known(field) instanceof String code) {
        json.writeStartObject();
        json.writeStringField("url", "urn:hrvstream:" + field);
        json.writeStringField("valueCode", code);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeStringField("status", window.getRevision() == 0 ? "final" : "amended");
  }

  private void writeVerdict() throws IOException {
    if (good) {
      return;
    }
    json.writeObjectFieldStart("meta");
    json.writeArrayFieldStart("security");
    boolean doubtful = window.getQuality().equals("doubtful");
    FhirCode.hl7("v3-ObservationValue", doubtful ? "UNCERTREL" : "UNRELIABLE").writeCoding(json);
    json.writeEndArray();
    json.writeEndObject();
    json.writeArrayFieldStart("note");
    json.writeStartObject();
    json.writeStringField("text", verdict());
    json.writeEndObject();
    json.writeEndArray();
  }

  private String verdict() {
    return "The window is %s: %s."
        .formatted(window.getQuality(), String.join(", ", window.getReasons()));
  }

  private void writeContext() throws IOException {
    json.writeObjectFieldStart("subject");
    json.writeStringField("type", "Patient");
    json.writeFieldName("identifier");
    writeIdentifier("urn:hrvstream:patient", window.getPatientId());
    json.writeEndObject();
    json.writeObjectFieldStart("effectivePeriod");
    json.writeStringField("start", window.getWindowStart().toString());
    json.writeStringField("end", window.getWindowEnd().toString());
    json.writeEndObject();
    json.writeFieldName("method");
    new FhirCode("urn:hrvstream:settings", window.getSettingsId())
        .writeConcept(json, window.getProfile());
    if (known("device_id") instanceof String id) {
      json.writeObjectFieldStart("device");
      json.writeStringField("type", "Device");
      json.writeFieldName("identifier");
      writeIdentifier("urn:hrvstream:device", id);
      json.writeEndObject();
    }
  }

  /** Returns a field's value, or null if the readers' version of the schema lacks the field. */
  private @Nullable Object known(String field) {
    return version.getField(field) == null ? null : window.get(field);
  }

  private void writeComponents() throws IOException {
    json.writeArrayFieldStart("component");
    for (String field : COMPONENTS) {
      if (known(field) instanceof Number value) {
        json.writeStartObject();
        json.writeFieldName("code");
        FhirCode.index(field).writeConcept(json, field);
        FhirCode.unitOf(field).writeQuantity(json, value.doubleValue());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private void writeIdentifier(String system, String value) throws IOException {
    json.writeStartObject();
    json.writeStringField("system", system);
    json.writeStringField("value", value);
    json.writeEndObject();
  }
}
