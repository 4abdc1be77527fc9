package io.hrvstream.schemas;

import static io.hrvstream.schemas.MockRegistry.framed;
import static io.hrvstream.schemas.MockRegistry.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfluentEventTest {
  static final String OLDER =
      """
      {'name':'patient_id','type':'string'},
      {'name':'time','type':{'type':'long','logicalType':'timestamp-millis'}},
      {'name':'rr_ms','type':{'type':'array','items':'int'}}""";
  static final String OLDER_VALUE = "{'patient_id':'p-17','time':1772352003250,'rr_ms':[812,799]}";
  static final String NEWER =
      """
      {'name':'carer','type':{'type':'record','name':'Carer','fields':[
        {'name':'patient_id','type':'string'},
        {'name':'tags','type':{'type':'map','values':{'type':'array','items':['null','string']}}}]}},
      {'name':'sequence','type':'int'},
      {'name':'mac','type':{'type':'fixed','name':'Mac','size':2}},"""
          + OLDER;
  static final String NEWER_VALUE =
      "{'carer':{'patient_id':'other','tags':{'a':[null,{'string':'x'}]}},'sequence':7,'mac':'ab',"
          + OLDER_VALUE.substring(1);

  @AutoClose private final MockRegistry mock = new MockRegistry();
  private final BeatDecoder decoder = new BeatDecoder(mock.registry());

  @Test
  void writesAvrosBodyUnderTheRegisteredIdAndAsksOnlyOnce() throws Exception {
    RecordEncoder encoder =
        new RecordEncoder(new WireFormat(Encoding.CONFLUENT, mock.registry(), List.of()), "t");
    byte[] single = Samples.encodedByAvro(Samples.opticalEvent());

    for (int i = 0; i < 3; i++) {
      byte[] bytes = encoder.encode(Samples.OPTICAL_BEATS);
      assertThat(bytes).isEqualTo(framed(100_001, Arrays.copyOfRange(single, 10, single.length)));
      assertThat(decoder.decode(bytes)).isEqualTo(Samples.OPTICAL_BEATS);
    }
    assertThat(mock.subjects).containsExactly("t-value");
    assertThat(mock.requests).hasValue(2);
    assertThat(new Schema.Parser().parse(mock.schemas.get(100_001)))
        .isEqualTo(BeatEvent.getClassSchema());
  }

  @Test
  void readsOlderAndNewerSchemasInTheirOwnUnitOfTime() throws Exception {
    byte[] newer = mock.written(NEWER, NEWER_VALUE);
    long[] rrMicros = {812_000, 799_000};

    assertThat(decoder.decode(newer))
        .isEqualTo(new Beats("p-17", Samples.TIME_MICROS, rrMicros, 7, "", ""));
    assertThat(decoder.decode(mock.written(OLDER, OLDER_VALUE)))
        .isEqualTo(new Beats("p-17", Samples.TIME_MICROS, rrMicros, -1, "", ""));
    assertThat(new RecordDecoder(mock.registry()).decode(newer, BeatEvent.class))
        .isEqualTo(new BeatEvent("p-17", Samples.TIME, List.of(812.0, 799.0), 7L, null, null));
  }

  @ParameterizedTest
  @CsvSource({
    "timestamp-millis, local-timestamp-millis, INVALID_TIME",
    "rr_ms, rr, MISSING_FIELD",
    "patient_id, sequence, INVALID_FIELD"
  })
  void rejectsASchemaThatMeansSomethingElse(String from, String to, RejectionReason reason)
      throws Exception {
    byte[] event = mock.written(OLDER.replace(from, to), OLDER_VALUE.replace(from, to));

    assertThat(rejection(event).reason()).isEqualTo(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'type':'array','items':'null'}            | feffffffffffffff7f00
          {'type':'array','items':'int'}             | 01040200
          {'type':'map','values':'null'}             | feffffff0f01
          'bytes'                                    | feffffff0f
          'string'                                   | 01
          {'type':'fixed','name':'F','size':2000000000} | 00
          """)
  void rejectsAnUnknownFieldThatLiesAboutItsLength(String type, String hex) {
    int id = mock.add(record("{'name':'extra','type':" + type + "}"));

    assertThat(rejection(framed(id, HexFormat.of().parseHex(hex))).reason())
        .isEqualTo(RejectionReason.MALFORMED);
  }

  @Test
  void rejectsSchemasThatAreUnboundedOrNoAvroRecord() {
    String doubling = "{'type':'record','name':'R0','fields':[]}";
    for (int i = 1; i < 28; i++) {
      doubling =
          "{'type':'record','name':'R%d','fields':[{'name':'a','type':%s},{'name':'b','type':'R%d'}]}"
              .formatted(i, doubling, i - 1);
    }
    for (String schema :
        List.of(
            record("{'name':'tree','type':" + doubling + "}"),
            record("{'name':'next','type':['null','BeatEvent']}"),
            record(OLDER) + " ".repeat(70_000),
            record(OLDER) + " ".repeat(5_000_000),
            "[".repeat(60_000),
            "\"string\"",
            "syntax = \"proto3\";")) {
      assertThat(rejection(framed(mock.add(schema), (byte) 0)).reason())
          .isEqualTo(RejectionReason.UNKNOWN_SCHEMA);
    }
  }

  @Test
  void rejectsAnIdThatTheRegistryLacksAndNamesTheFlagIfThereIsNone() {
    byte[] event = framed(9, (byte) 0);

    assertThat(rejection(event)).hasMessageContaining("has no schema");
    assertThat(assertThrows(InvalidEventException.class, () -> new BeatDecoder().decode(event)))
        .hasMessageContaining("--schema-registry");
  }

  private InvalidEventException rejection(byte[] payload) {
    return assertThrows(InvalidEventException.class, () -> decoder.decode(payload));
  }
}
