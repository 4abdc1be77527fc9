package io.hrvstream.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.hrvstream.schemas.internal.EventLimits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.avro.Schema;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RecordCodecTest {
  private final RecordDecoder decoder = new RecordDecoder();

  static List<SpecificRecord> records() {
    return List.of(Samples.event(), Samples.window(), Samples.rejected());
  }

  @ParameterizedTest
  @MethodSource("records")
  void agreesWithAvrosOwnSingleObjectCodec(SpecificRecord record) throws Exception {
    Schema schema = record.getSchema();
    byte[] ours = new RecordEncoder(Encoding.AVRO).encode(record);
    BinaryMessageDecoder<SpecificRecord> avro =
        new BinaryMessageDecoder<>(SpecificData.getForSchema(schema), schema);

    assertThat(ours).isEqualTo(Samples.encodedByAvro(record));
    assertThat(avro.decode(ours)).isEqualTo(record);
    assertThat(decoder.decode(Samples.encodedByAvro(record), schema)).isEqualTo(record);
  }

  @ParameterizedTest
  @MethodSource("records")
  void readsBackItsJson(SpecificRecord record) {
    assertThat(decoder.decode(Samples.utf8(json(record)), record.getClass())).isEqualTo(record);
  }

  @Test
  void writesPlainJson() {
    assertThat(json(Samples.opticalEvent()))
        .isEqualTo(Samples.JSON.replace("}", ",\"sensor\":\"ppg\",\"valid\":[true,false,true]}"));
    assertThat(json(Samples.window()))
        .contains(
            "\"patient_id\":\"\\\"Zoë\\\"\\n<b>\"",
            "\"window_start\":\"2026-03-01T08:00:00Z\"",
            "\"reasons\":[\"low_coverage\",\"too_short\"]",
            "\"rmssd_ms\":3.141592653589793",
            "\"course_ms2\":[null,1.5]",
            "\"lf_hf\":null");
    assertThat(json(Samples.rejected()))
        .contains("\"payload\":\"AP9h\"", "\"offset\":9223372036854775807");
  }

  @ParameterizedTest
  @EnumSource(names = {"AVRO", "JSON"})
  void restoresAnyValidBeatsExactly(Encoding encoding) throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    RecordEncoder encoder = new RecordEncoder(encoding);
    BeatDecoder beatDecoder = new BeatDecoder();
    for (int i = 0; i < 1000; i++) {
      long longest = i % 2 == 0 ? 2_000_000 : EventLimits.MAX_INTERVAL_MICROS;
      Beats beats =
          new Beats(
              "💓\"\n" + i,
              random.nextLong(EventLimits.MIN_TIME_MICROS, EventLimits.MAX_TIME_MICROS),
              random.longs(random.nextInt(1, i % 2 == 0 ? 100 : 3), 5000, longest).toArray(),
              i % 3 == 0 ? Beats.NO_SEQUENCE : random.nextLong(EventLimits.MAX_SEQUENCE),
              i % 5 == 0 ? "" : "strap",
              i % 7 == 0 ? "" : "sleep");

      assertThat(beatDecoder.decode(encoder.encode(beats))).isEqualTo(beats);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AVRO", "JSON"})
  void refusesAnotherRecordOrSpareBytes(Encoding encoding) {
    byte[] event = new RecordEncoder(encoding).encode(Samples.event());
    byte[] longer = Arrays.copyOf(event, event.length + 1);
    longer[event.length] = '1';

    assertThatIllegalArgumentException()
        .isThrownBy(() -> decoder.decode(event, WindowResult.class))
        .withMessageContaining("not a WindowResult");
    assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(longer, BeatEvent.class));
  }

  @Test
  void aRecordThatFailsHalfWayLeavesNothingBehind() throws Exception {
    RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);
    BeatEvent incomplete = new BeatEvent();
    incomplete.setPatientId("other");

    assertThrows(RuntimeException.class, () -> encoder.encode(incomplete));
    assertThat(encoder.encode(Samples.event())).isEqualTo(Samples.encodedByAvro(Samples.event()));
  }

  private static String json(SpecificRecord record) {
    return new String(new RecordEncoder(Encoding.JSON).encode(record), UTF_8);
  }
}
