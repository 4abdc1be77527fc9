package io.hrvstream.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.internal.PublishedSchemas;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The published schemas and their samples in the source tree. {@code schemas/publish} runs it. */
class Publication {
  static final Path SCHEMAS = Path.of("src/main/resources", PublishedSchemas.FOLDER);
  static final Path SAMPLES = Path.of("src/test/samples");

  @Test
  @EnabledIfSystemProperty(named = "publish", matches = "true")
  void publish() throws IOException {
    for (Schema earlier : published()) {
      assertThat(SchemaChanges.faults(earlier, newest(earlier))).as(name(earlier)).isEmpty();
    }
    for (Schema schema : current()) {
      String name = name(schema);
      // Hints for Java's code generator are no part of the contract.
      String text =
          schema
              .toString(true)
              .replaceAll(
                  "\\{\\s*\"type\" : \"string\",\\s*\"avro.java.string\" : \"String\"\\s*}",
                  "\"string\"");
      Files.writeString(SCHEMAS.resolve(name + ".avsc"), text + "\n");
      if (!Files.exists(SAMPLES.resolve(name + ".bin"))) {
        SpecificRecord sample =
            schema.getName().equals("BeatEvent")
                ? Samples.opticalEvent()
                : (SpecificRecord) sample(schema, 0);
        Files.write(SAMPLES.resolve(name + ".bin"), Samples.encodedByAvro(sample));
        Files.write(
            SAMPLES.resolve(name + ".json"), new RecordEncoder(Encoding.JSON).encode(sample));
      }
    }
    Files.write(
        SCHEMAS.resolve(PublishedSchemas.INDEX),
        published().stream().map(schema -> name(schema) + ".avsc").toList());
  }

  static String name(Schema schema) {
    return schema.getName() + "-" + PublishedSchemas.fingerprint(schema);
  }

  /** Returns the schema of the class generated from each file of src/main/avro. */
  static List<Schema> current() throws IOException {
    return files(Path.of("src/main/avro"), ".avsc").stream()
        .map(file -> generated(file.getFileName().toString().replace(".avsc", "")))
        .toList();
  }

  static List<Schema> published() throws IOException {
    List<Schema> schemas = new ArrayList<>();
    for (Path file : files(SCHEMAS, ".avsc")) {
      schemas.add(new Schema.Parser().parse(file.toFile()));
    }
    return schemas;
  }

  static Schema newest(Schema version) {
    return generated(version.getName());
  }

  static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  private static Schema generated(String name) {
    try {
      return SpecificData.get().getSchema(Class.forName("io.hrvstream.schemas." + name));
    } catch (ClassNotFoundException e) {
      throw new AssertionError(name + " has no class. A published record must stay.", e);
    }
  }

  /** Returns a value with every field set, and no two neighbours alike. */
  private static Object sample(Schema schema, int position) {
    return switch (schema.getType()) {
      case RECORD -> {
        IndexedRecord record = (IndexedRecord) SpecificData.get().newRecord(null, schema);
        schema.getFields().forEach(f -> record.put(f.pos(), sample(f.schema(), f.pos())));
        yield record;
      }
      case UNION ->
          sample(schema.getTypes().get(schema.getTypes().get(0).isNullable() ? 1 : 0), position);
      case ARRAY -> List.of(sample(schema.getElementType(), position));
      case MAP -> Map.of("key", sample(schema.getValueType(), position));
      case ENUM -> SpecificData.get().createEnum(schema.getEnumSymbols().get(0), schema);
      case STRING -> "tëxt " + position;
      case BYTES -> ByteBuffer.wrap(new byte[] {0, -1, (byte) position});
      case BOOLEAN -> true;
      case INT -> schema.getLogicalType() == null ? position : LocalDate.of(2026, 3, 1);
      case LONG ->
          schema.getLogicalType() == null
              ? position + (1L << 40)
              : Samples.TIME.plusSeconds(position);
      case FLOAT -> position + 0.5f;
      case DOUBLE -> position + 0.25;
      default -> throw new AssertionError("No sample for " + schema);
    };
  }
}
