package io.hrvstream.services.internal.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, and how its values travel: as one array for a whole batch of rows. Numbers
 * and times go in binary, and all else as text.
 */
record Column(String name, Type type) {
  enum Type {
    TEXT("text", "%s"),
    DATE("text", "%s::date"),
    JSON("text", "%s::jsonb"),
    TEXTS("text", "%s::text[]"),
    INTEGER("int4", "%s"),
    LONG("int8", "%s"),
    DOUBLE("float8", "%s"),
    BOOLEAN("bool", "%s"),
    TIME("int8", "timestamptz 'epoch' + %s * interval '1 millisecond'");

    private final String sent;
    private final String conversion;

    Type(String sent, String conversion) {
      this.sent = sent;
      this.conversion = conversion;
    }
  }

  static Column of(Schema.Field field) {
    Schema schema = field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
    Type type =
        switch (schema.getType()) {
          case STRING -> List.of("day", "night").contains(field.name()) ? Type.DATE : Type.TEXT;
          case INT -> Type.INTEGER;
          case DOUBLE -> Type.DOUBLE;
          case BOOLEAN -> Type.BOOLEAN;
          case LONG -> schema.getLogicalType() == null ? Type.LONG : Type.TIME;
          case MAP -> Type.JSON;
          case ARRAY ->
              schema.getElementType().getType() == Schema.Type.RECORD ? Type.JSON : Type.TEXTS;
          default -> throw new IllegalArgumentException("No column takes the field " + field + ".");
        };
    return new Column(field.name(), type);
  }

  String quoted() {
    return '"' + name + '"';
  }

  String parameter() {
    return "?::" + type.sent + "[]";
  }

  /** Returns the expression that makes the column's value of what was sent. */
  String expression() {
    return type.conversion.replace("%s", quoted());
  }

  /** Returns a record's value as it is sent. It shares nothing mutable with the record. */
  @Nullable Object valueOf(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    return switch (type) {
      case TEXT -> storable(value);
      case DATE -> LocalDate.parse(value.toString()).toString();
      case JSON ->
          GenericData.get().toString(value instanceof Map<?, ?> map ? storableMap(map) : value);
      case TEXTS -> literal((List<?>) value);
      case TIME -> ((Instant) value).toEpochMilli();
      case INTEGER, LONG, DOUBLE, BOOLEAN -> value;
    };
  }

  /** Returns the values at one position of some rows. */
  java.sql.Array arrayOf(List<List<@Nullable Object>> rows, int position, Connection connection)
      throws SQLException {
    @Nullable Object[] values =
        switch (type) {
          case INTEGER -> new Integer[rows.size()];
          case DOUBLE -> new Double[rows.size()];
          case BOOLEAN -> new Boolean[rows.size()];
          case LONG, TIME -> new Long[rows.size()];
          case TEXT, DATE, JSON, TEXTS -> new String[rows.size()];
        };
    for (int i = 0; i < values.length; i++) {
      values[i] = rows.get(i).get(position);
    }
    return connection.createArrayOf(type.sent, values);
  }

  /** Ids with NUL are rejected on arrival, but the wording of a user's rule could hold one. */
  static String storable(Object text) {
    return text.toString().replace('\0', '\uFFFD');
  }

  private static Map<String, Object> storableMap(Map<?, ?> map) {
    Map<String, Object> stored = new HashMap<>();
    map.forEach(
        (name, value) ->
            stored.put(storable(name), value instanceof CharSequence ? storable(value) : value));
    return stored;
  }

  private static String literal(List<?> items) {
    StringJoiner literal = new StringJoiner(",", "{", "}");
    for (Object item : items) {
      literal.add('"' + storable(item).replace("\\", "\\\\").replace("\"", "\\\"") + '"');
    }
    return literal.toString();
  }
}
