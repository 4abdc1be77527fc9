package io.hrvstream.schemas.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the elements that all our resources have. */
record FhirWriter(JsonGenerator json) {
  private static final JsonFactory JSON = new JsonFactory();

  /** The elements of one resource, after its type and its id. */
  interface Content {
    void write(FhirWriter out) throws IOException;
  }

  /**
   * Returns a resource as a line of JSON.
   *
   * @param identity what its id is made of. Only the last part may hold a bar
   */
  static String resource(String type, List<String> identity, Content content) {
    byte[] name = String.join("|", identity).getBytes(StandardCharsets.UTF_8);
    String id = UUID.nameUUIDFromBytes(name).toString();
    StringWriter text = new StringWriter(1024);
    try (JsonGenerator json = JSON.createGenerator(text)) {
      FhirWriter out = new FhirWriter(json);
      json.writeStartObject();
      json.writeStringField("resourceType", type);
      json.writeStringField("id", id);
      json.writeArrayFieldStart("identifier");
      out.identifier("urn:ietf:rfc:3986", "urn:uuid:" + id);
      json.writeEndArray();
      content.write(out);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes tags, by the last part of their system's name, and a label for what is not good. */
  void meta(Map<String, String> tags, String quality) throws IOException {
    if (tags.isEmpty() && quality.equals("good")) {
      return;
    }
    json.writeObjectFieldStart("meta");
    if (!quality.equals("good")) {
      json.writeArrayFieldStart("security");
      String label = quality.equals("doubtful") ? "UNCERTREL" : "UNRELIABLE";
      FhirCode.hl7("v3-ObservationValue", label).writeCoding(json);
      json.writeEndArray();
    }
    if (!tags.isEmpty()) {
      json.writeArrayFieldStart("tag");
      for (Map.Entry<String, String> tag : tags.entrySet()) {
        new FhirCode("urn:hrvstream:" + tag.getKey(), tag.getValue()).writeCoding(json);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  void note(String text) throws IOException {
    json.writeArrayFieldStart("note");
    json.writeStartObject();
    json.writeStringField("text", text);
    json.writeEndObject();
    json.writeEndArray();
  }

  /** Writes an element that is a list of one concept. */
  void concepts(String element, FhirCode code, String text) throws IOException {
    json.writeArrayFieldStart(element);
    code.writeConcept(json, text);
    json.writeEndArray();
  }

  void concept(String element, FhirCode code, String text) throws IOException {
    json.writeFieldName(element);
    code.writeConcept(json, text);
  }

  void absent(String why) throws IOException {
    concept("dataAbsentReason", FhirCode.hl7("data-absent-reason", "unknown"), why);
  }

  /** Writes a reference to a Patient or a Device, by our id of it. */
  void reference(String element, String type, String id) throws IOException {
    json.writeObjectFieldStart(element);
    json.writeStringField("type", type);
    json.writeFieldName("identifier");
    identifier("urn:hrvstream:" + type.toLowerCase(Locale.ROOT), id);
    json.writeEndObject();
  }

  void period(String element, Instant start, @Nullable Instant end) throws IOException {
    json.writeObjectFieldStart(element);
    json.writeStringField("start", start.toString());
    if (end != null) {
      json.writeStringField("end", end.toString());
    }
    json.writeEndObject();
  }

  /** Writes a component for each of some fields that has a number. */
  void components(List<String> fields, Function<String, @Nullable Object> values)
      throws IOException {
    json.writeArrayFieldStart("component");
    for (String field : fields) {
      if (values.apply(field) instanceof Number value) {
        json.writeStartObject();
        concept("code", FhirCode.index(field), field);
        FhirCode.unitOf(field).writeQuantity(json, "valueQuantity", value.doubleValue());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private void identifier(String system, String value) throws IOException {
    json.writeStartObject();
    json.writeStringField("system", system);
    json.writeStringField("value", value);
    json.writeEndObject();
  }
}
