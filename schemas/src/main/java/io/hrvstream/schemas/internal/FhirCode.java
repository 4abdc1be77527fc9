package io.hrvstream.schemas.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;

/** A code of a code system, as FHIR writes it. */
record FhirCode(String system, String code) {
  static FhirCode loinc(String code) {
    return new FhirCode("http://loinc.org", code);
  }

  static FhirCode hl7(String system, String code) {
    return new FhirCode("http://terminology.hl7.org/CodeSystem/" + system, code);
  }

  /** Returns the code of a window's field in our own system. */
  static FhirCode index(String field) {
    return new FhirCode("urn:hrvstream:index", field);
  }

  /** Returns the UCUM unit that the name of a window's field ends in. */
  static FhirCode unitOf(String field) {
    String code =
        switch (field.substring(field.lastIndexOf('_') + 1)) {
          case "bpm" -> "/min";
          case "ms" -> "ms";
          case "s" -> "s";
          case "ms2" -> field.endsWith("_ln_ms2") ? "1" : "ms2";
          case "hz" -> "Hz";
          case "pct", "nu" -> "%";
          default -> "1";
        };
    return new FhirCode("http://unitsofmeasure.org", code);
  }

  void writeCoding(JsonGenerator json) throws IOException {
    json.writeStartObject();
    writeFields(json);
    json.writeEndObject();
  }

  void writeConcept(JsonGenerator json, String text) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("coding");
    writeCoding(json);
    json.writeEndArray();
    json.writeStringField("text", text);
    json.writeEndObject();
  }

  void writeQuantity(JsonGenerator json, String element, double value) throws IOException {
    json.writeObjectFieldStart(element);
    json.writeNumberField("value", value);
    json.writeStringField("unit", code);
    writeFields(json);
    json.writeEndObject();
  }

  private void writeFields(JsonGenerator json) throws IOException {
    json.writeStringField("system", system);
    json.writeStringField("code", code);
  }
}
