package io.hrvstream.schemas;

import static io.hrvstream.schemas.ConfluentEventTest.OLDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hrvstream.schemas.internal.PublishedSchemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedSchemasTest {
  private static final String FIRST_EVENT_SCHEMA = "54ec1c7bc64283b3";

  @Test
  void everySchemaIsPublished() throws IOException {
    for (Schema schema : Publication.current()) {
      assertThat(PublishedSchemas.find(SchemaNormalization.parsingFingerprint64(schema)))
          .withFailMessage(
              "%s is new or has changed. Run schemas/publish and commit what it writes.",
              schema.getName())
          .isNotNull();
    }
  }

  @Test
  void everyPublishedVersionIsCompatibleAndItsSamplesOpenAndAreWrittenAgain() throws IOException {
    assertThat(Publication.files(Publication.SAMPLES, ""))
        .hasSize(2 * Publication.published().size())
        .isNotEmpty();
    for (Schema version : Publication.published()) {
      Schema newest = Publication.newest(version);
      assertThat(SchemaChanges.faults(version, newest)).as("incompatible changes").isEmpty();

      String name = Publication.name(version);
      byte[] avro = Files.readAllBytes(Publication.SAMPLES.resolve(name + ".bin"));
      byte[] json = Files.readAllBytes(Publication.SAMPLES.resolve(name + ".json"));
      SpecificRecord record = new RecordDecoder().decode(avro, newest);
      assertThat(new RecordDecoder().decode(json, newest)).as(name).isEqualTo(record);
      assertThat(writing(Encoding.AVRO, version).encode(record)).as(name).isEqualTo(avro);
      assertThat(writing(Encoding.JSON, version).encode(record)).as(name).isEqualTo(json);
    }
  }

  @Test
  void everySampleEventGivesItsBeats() throws Exception {
    for (Path file : Publication.files(Publication.SAMPLES, "")) {
      if (file.getFileName().toString().startsWith("BeatEvent-")) {
        boolean first = file.toString().contains(FIRST_EVENT_SCHEMA);
        assertThat(new BeatDecoder().decode(Files.readAllBytes(file)))
            .isEqualTo(first ? Samples.BEATS : Samples.OPTICAL_BEATS);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          timestamp-millis | timestamp-micros                                             | 1
          'int'            | 'long'                                                       | 1
          rr_ms            | rr                                                           | 2
          'string'}        | 'string'},{'name':'more','type':'int'}                       | 1
          'string'}        | 'string'},{'name':'more','type':['null','int'],'default':null} | 0
          """)
  void onlyANewFieldWithADefaultIsCompatible(String from, String to, int faults) {
    Schema earlier = new Schema.Parser().parse(MockRegistry.record(OLDER));
    Schema later = new Schema.Parser().parse(MockRegistry.record(OLDER.replace(from, to)));

    assertThat(SchemaChanges.faults(earlier, later)).hasSize(faults);
  }

  @Test
  void anOlderSchemaIsWrittenForItsReadersAndReadWithDefaults() throws IOException {
    Schema older = older("RejectedEvent");
    byte[] bytes = writing(Encoding.AVRO, older).encode(Samples.rejected());
    GenericRecord byAvro =
        new BinaryMessageDecoder<GenericRecord>(GenericData.get(), older).decode(bytes);

    assertThat(byAvro.get("arrival_time")).isEqualTo(Samples.TIME.toEpochMilli());
    assertThat(byAvro.get("payload_size")).isEqualTo(3);
    assertThat(new RecordDecoder().decode(bytes, RejectedEvent.class))
        .isEqualTo(RejectedEvent.newBuilder(Samples.rejected()).setPayload(null).build());
  }

  @Test
  void anEventOfAnOlderSchemaIsRead() throws Exception {
    byte[] bytes = writing(Encoding.AVRO, older("BeatEvent")).encode(Samples.BEATS);

    assertThat(new BeatDecoder().decode(bytes))
        .isEqualTo(new Beats("p-17", Samples.TIME_MICROS, Samples.BEATS.rrMicros(), -1, "", ""));
  }

  @Test
  void anUnknownFingerprintIsRefusedWithTheChoices() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new WireFormat(Encoding.AVRO, null, List.of("1")))
        .withMessageContaining(PublishedSchemas.fingerprint(WindowResult.getClassSchema()));
  }

  private static Schema older(String name) throws IOException {
    return new Schema.Parser()
        .parse(
            Path.of("src/test/resources", PublishedSchemas.FOLDER, "Older" + name + ".avsc")
                .toFile());
  }

  private static RecordEncoder writing(Encoding encoding, Schema version) {
    List<String> fingerprints = List.of(PublishedSchemas.fingerprint(version));
    return new RecordEncoder(new WireFormat(encoding, null, fingerprints), "topic");
  }

  @Test
  void aGeneratedClassKeepsTheConstructorsOfItsEarlierVersions() {
    assertThat(new Grown("p", 3)).isEqualTo(new Grown("p", 3, null, 7, Map.of()));
    assertThat(new Grown("p", 3, "ecg", 0)).isEqualTo(new Grown("p", 3, "ecg", 0, Map.of()));
  }

  @Test
  void everyPublishedVersionHasItsConstructor() throws Exception {
    for (Schema version : Publication.published()) {
      assertThat(Class.forName(version.getFullName()).getConstructors())
          .as("%s: mark the first new field with \"since\"", Publication.name(version))
          .anyMatch(constructor -> constructor.getParameterCount() == version.getFields().size());
    }
  }

  @Test
  void aProgramThatSetsOnlyTheFirstReleasesFieldsCanEncodeAnAlert() {
    Alert whole =
        new Alert(
            "a",
            "p",
            "r",
            "raised",
            "info",
            Samples.TIME,
            Samples.TIME,
            null,
            null,
            null,
            null,
            "",
            false);
    Alert set = new Alert();
    for (Schema.Field field :
        PublishedSchemas.chosen(List.of("0.1.0"), Alert.getClassSchema())
            .orElseThrow()
            .getFields()) {
      set.put(field.name(), whole.get(field.name()));
    }

    RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);
    assertThat(encoder.encode(set)).isEqualTo(encoder.encode(whole));
  }

  @Test
  void aReleaseNamesAllItsSchemasAndAFingerprintWinsOverIt() throws IOException {
    String older = PublishedSchemas.fingerprint(older("RejectedEvent"));

    assertThat(chosen("0.1.0", WindowResult.getClassSchema())).contains("ba03e70561bf49f9");
    assertThat(chosen("0.1.0", RejectedEvent.getClassSchema())).contains("190836b10ba28c67");
    assertThat(chosen("newest," + older, RejectedEvent.getClassSchema())).contains(older);
    assertThat(chosen("0.1.0", Grown.getClassSchema()))
        .contains(PublishedSchemas.fingerprint(Grown.getClassSchema()));
    assertThat(chosen(older, Alert.getClassSchema())).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new WireFormat(Encoding.AVRO, null, List.of("newest", "0.1.0")));
  }

  @Test
  void anEventIsWrittenWithTheOldestSchemaThatHoldsIt() throws Exception {
    Beats plain = new Beats("p-17", Samples.TIME_MICROS, Samples.BEATS.rrMicros(), -1, "", "");
    RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);

    assertThat(encoder.encode(plain)).startsWith(AvroFrames.singleObjectHeader(older("BeatEvent")));
    assertThat(encoder.encode(Samples.BEATS))
        .isEqualTo(
            Files.readAllBytes(
                Publication.SAMPLES.resolve("BeatEvent-" + FIRST_EVENT_SCHEMA + ".bin")));
    assertThat(encoder.encode(Samples.OPTICAL_BEATS))
        .isEqualTo(Samples.encodedByAvro(Samples.opticalEvent()));
  }

  private static Optional<String> chosen(String choices, Schema record) {
    return PublishedSchemas.chosen(List.of(choices.split(",")), record)
        .map(PublishedSchemas::fingerprint);
  }
}
