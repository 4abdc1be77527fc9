package io.hrvstream.schemas;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Maps values to plain JSON and back, led by their Avro schema. A union is null or one type, or
 * else it has a branch for each kind of JSON's scalars.
 */
final class JsonValues {
  private JsonValues() {}

  static void write(@Nullable Object value, Schema declared, JsonGenerator json)
      throws IOException {
    if (value == null) {
      json.writeNull();
      return;
    }
    Schema schema = withoutNull(declared);
    switch (schema.getType()) {
      case RECORD -> {
        json.writeStartObject();
        for (Schema.Field field : schema.getFields()) {
          json.writeFieldName(field.name());
          write(((GenericRecord) value).get(field.name()), field.schema(), json);
        }
        json.writeEndObject();
      }
      case ARRAY -> {
        json.writeStartArray();
        for (Object item : (Collection<?>) value) {
          write(item, schema.getElementType(), json);
        }
        json.writeEndArray();
      }
      case MAP -> {
        json.writeStartObject();
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
          json.writeFieldName(entry.getKey().toString());
          write(entry.getValue(), schema.getValueType(), json);
        }
        json.writeEndObject();
      }
      default -> writeScalar(value, json);
    }
  }

  private static void writeScalar(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Double number) {
      json.writeNumber(number);
    } else if (value instanceof Number number) {
      json.writeNumber(number.toString());
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      json.writeBinary(bytes);
    } else {
      json.writeString(value.toString()); // Text, enums, and instants and dates in ISO 8601.
    }
  }

  /** Reads the value at the parser's current token. */
  static @Nullable Object read(JsonParser json, Schema declared, SpecificData model)
      throws IOException {
    if (json.hasToken(JsonToken.VALUE_NULL)) {
      expect(declared.isNullable(), json);
      return null;
    }
    Schema schema = withoutNull(declared);
    return switch (schema.getType()) {
      case RECORD -> readRecord(json, schema, model);
      case ARRAY -> {
        expect(json.isExpectedStartArrayToken(), json);
        List<@Nullable Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(json, schema.getElementType(), model));
        }
        yield items;
      }
      case MAP -> {
        expect(json.isExpectedStartObjectToken(), json);
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
          json.nextToken();
          entries.put(key, read(json, schema.getValueType(), model));
        }
        yield entries;
      }
      default -> readScalar(json, schema, model);
    };
  }

  private static Object readRecord(JsonParser json, Schema schema, SpecificData model)
      throws IOException {
    expect(json.isExpectedStartObjectToken(), json);
    IndexedRecord record = (IndexedRecord) model.newRecord(null, schema);
    boolean[] seen = new boolean[schema.getFields().size()];
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      json.nextToken();
      Schema.Field field = schema.getField(name);
      if (field == null || (json.hasToken(JsonToken.VALUE_NULL) && field.hasDefaultValue())) {
        json.skipChildren();
      } else {
        record.put(field.pos(), read(json, field.schema(), model));
        seen[field.pos()] = true;
      }
    }
    for (Schema.Field field : schema.getFields()) {
      if (!seen[field.pos()]) {
        if (!field.hasDefaultValue()) {
          throw new IOException(field.name() + " is missing");
        }
        record.put(field.pos(), model.deepCopy(field.schema(), model.getDefaultValue(field)));
      }
    }
    return record;
  }

  private static Object readScalar(JsonParser json, Schema schema, SpecificData model)
      throws IOException {
    expect(json.currentToken().isScalarValue(), json);
    LogicalType logical = schema.getLogicalType();
    return switch (logical == null ? schema.getType().getName() : logical.getName()) {
      case "timestamp-millis", "timestamp-micros" ->
          json.currentToken().isNumeric()
              ? Instant.ofEpochMilli(json.getLongValue())
              : OffsetDateTime.parse(json.getText()).toInstant();
      case "date" -> LocalDate.parse(json.getText());
      case "string" -> json.getText();
      case "enum" -> model.createEnum(json.getText(), schema);
      case "bytes" -> ByteBuffer.wrap(json.getBinaryValue());
      case "boolean" -> json.getBooleanValue();
      case "int" -> json.getIntValue();
      case "long" -> json.getLongValue();
      case "float" -> json.getFloatValue();
      case "double" -> json.getDoubleValue();
      case "union" -> anyScalar(json);
      default -> throw new IllegalStateException("JSON has no form for " + schema + ".");
    };
  }

  private static Object anyScalar(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case VALUE_NUMBER_INT -> json.getLongValue();
      case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.getText();
    };
  }

  private static Schema withoutNull(Schema schema) {
    if (!schema.isUnion() || !schema.isNullable()) {
      return schema;
    }
    List<Schema> types = schema.getTypes();
    if (types.size() != 2) {
      throw new IllegalStateException("JSON has no form for " + schema + ".");
    }
    return types.get(types.get(0).isNullable() ? 1 : 0);
  }

  private static void expect(boolean rightType, JsonParser json) throws IOException {
    if (!rightType) {
      JsonStreamContext named = json.getParsingContext();
      while (!named.hasCurrentName() && named.getParent() != null) {
        named = named.getParent();
      }
      throw new IOException(named.getCurrentName() + " has the wrong type");
    }
  }
}
