package io.hrvstream.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hrvstream.schemas.PatientEntry;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.SchemaRegistry;
import java.io.IOException;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the records of the patients topic, in any of our encodings. Use one per thread. */
public final class EntryDecoder {
  /** Every alert carries the labels, and the state holds the rest. */
  public static final int MOST_BYTES = 65_536;

  private static final Schema SCHEMA = PatientEntry.getClassSchema();

  private final JsonFactory json = new JsonFactory();
  private final RecordDecoder decoder;

  public EntryDecoder(@Nullable SchemaRegistry registry, String topic) {
    decoder = new RecordDecoder(registry, topic);
  }

  /** Returns the id that a record's key holds, or null if it holds none. */
  public static @Nullable String patientOf(byte @Nullable [] key) {
    if (key == null || key.length == 0) {
      return null;
    }
    String id = new String(key, UTF_8);
    boolean valid =
        id.length() <= EventLimits.MAX_ID_LENGTH
            && EventLimits.isStorable(id)
            && Arrays.equals(id.getBytes(UTF_8), key);
    return valid ? id : null;
  }

  /**
   * Returns a record's entry, or null for a tombstone.
   *
   * @throws IllegalArgumentException with a sentence that names the fault and quotes no label
   * @throws io.hrvstream.schemas.SchemaRegistryException while a needed registry is down
   */
  public @Nullable Enrolment decode(byte @Nullable [] key, byte @Nullable [] payload) {
    String patientId = patientOf(key);
    if (patientId == null) {
      throw new IllegalArgumentException("The record's key must be the patient's id, in UTF-8.");
    }
    if (payload == null) {
      return null;
    }
    if (payload.length > MOST_BYTES) {
      throw new IllegalArgumentException("The entry is larger than " + MOST_BYTES + " bytes.");
    }
    Map<String, String> fields = jsonFields(payload);
    // No fault in what is to be dropped may keep a patient from being erased.
    if (PatientStatus.ERASED.code().equalsIgnoreCase(fields.get("status"))
        && patientId.equals(fields.get("patient_id"))) {
      return Enrolment.of(patientId, PatientStatus.ERASED);
    }
    fields.keySet().forEach(EntryDecoder::refuseIfMisspelt);
    Enrolment entry = Enrolment.of(read(payload, !fields.isEmpty()));
    if (!entry.patientId().equals(patientId)) {
      throw new IllegalArgumentException(
          "The record's key is not its patient_id. Kafka keeps one entry for each key, so they must be equal.");
    }
    return entry;
  }

  private PatientEntry read(byte[] payload, boolean isJson) {
    try {
      return (PatientEntry) decoder.decode(payload, SCHEMA);
    } catch (IllegalArgumentException e) {
      Throwable cause = e.getCause();
      if (cause instanceof DateTimeParseException) {
        throw new IllegalArgumentException(
            "paused_until must be a time with an offset, such as 2026-03-01T08:00:00Z.", e);
      }
      // Only our own complaints are of this very class. Jackson's would quote the record.
      if (isJson && cause != null && cause.getClass() == IOException.class) {
        throw new IllegalArgumentException("In the entry, " + cause.getMessage() + ".", e);
      }
      throw e;
    }
  }

  /** Returns the first token of each field of a JSON object, and nothing for anything else. */
  private Map<String, String> jsonFields(byte[] payload) {
    Map<String, String> fields = new LinkedHashMap<>();
    try (JsonParser parser = json.createParser(payload)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          fields.put(name, parser.getText());
          parser.skipChildren();
        }
      }
      return fields;
    } catch (IOException | RuntimeException notJson) {
      return Map.of();
    }
  }

  /** Unknown fields may be a newer release's. But a slip must not silently drop a limit. */
  private static void refuseIfMisspelt(String name) {
    for (Schema.Field field : SCHEMA.getFields()) {
      if (!field.name().equals(name) && stem(field.name()).equals(stem(name))) {
        throw new IllegalArgumentException(
            "The entry has a field '%s'. Call it '%s'.".formatted(name, field.name()));
      }
    }
  }

  private static String stem(String name) {
    String letters = name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    return letters.endsWith("s") ? letters.substring(0, letters.length() - 1) : letters;
  }
}
