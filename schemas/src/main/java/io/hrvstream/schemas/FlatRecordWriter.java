package io.hrvstream.schemas;

import java.io.IOException;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/**
 * Writes a generated record as Avro's own writer does, with less work. That one looks up each
 * value's conversion and its branch of a union, which for most of our fields is plain from the
 * schema. All other fields are left to it.
 */
final class FlatRecordWriter extends SpecificDatumWriter<SpecificRecord> {
  private enum Kind {
    OPTIONAL_DOUBLE,
    DOUBLE,
    INT,
    STRING,
    OTHER
  }

  private final Schema.Field[] fields;
  private final Kind[] kinds;

  FlatRecordWriter(Schema schema, SpecificData model) {
    super(schema, model);
    fields = schema.getFields().toArray(Schema.Field[]::new);
    kinds = Arrays.stream(fields).map(field -> kindOf(field.schema())).toArray(Kind[]::new);
  }

  private static Kind kindOf(Schema schema) {
    if (schema.equals(
        Schema.createUnion(Schema.create(Schema.Type.NULL), Schema.create(Schema.Type.DOUBLE)))) {
      return Kind.OPTIONAL_DOUBLE;
    }
    return switch (schema.getLogicalType() == null ? schema.getType() : Schema.Type.NULL) {
      case DOUBLE -> Kind.DOUBLE;
      case INT -> Kind.INT;
      case STRING -> Kind.STRING;
      default -> Kind.OTHER;
    };
  }

  @Override
  public void write(SpecificRecord record, Encoder out) throws IOException {
    for (int i = 0; i < fields.length; i++) {
      Object value = record.get(i);
      Kind kind = kinds[i];
      if (kind == Kind.OPTIONAL_DOUBLE) {
        out.writeIndex(value == null ? 0 : 1);
        if (value != null) {
          out.writeDouble((Double) value);
        }
      } else if (kind == Kind.DOUBLE) {
        out.writeDouble((Double) value);
      } else if (kind == Kind.INT) {
        out.writeInt((Integer) value);
      } else if (kind == Kind.STRING && value instanceof String text) {
        out.writeString(text);
      } else {
        writeField(record, fields[i], out, null);
      }
    }
  }
}
