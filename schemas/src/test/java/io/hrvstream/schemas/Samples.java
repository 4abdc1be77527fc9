package io.hrvstream.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/** One record of each schema, and Avro's own encoding of them. */
final class Samples {
  static final Instant TIME = Instant.parse("2026-03-01T08:00:03.250Z");
  static final long TIME_MICROS = 1_772_352_003_250_000L;
  static final Beats BEATS =
      new Beats("p-17", TIME_MICROS, new long[] {812_500, 798_800, 805_700}, 4711, "h10", "rest");
  static final Beats OPTICAL_BEATS =
      new Beats(
          "p-17",
          TIME_MICROS,
          BEATS.rrMicros(),
          4711,
          "h10",
          "rest",
          "ppg",
          new boolean[] {true, false, true});
  static final String JSON =
      """
      {"patient_id":"p-17","time":"2026-03-01T08:00:03.250Z","rr_ms":[812.5,798.8,805.7],\
      "sequence":4711,"device_id":"h10","activity":"rest"}""";

  private Samples() {}

  static BeatEvent event() {
    return new BeatEvent("p-17", TIME, List.of(812.5, 798.8, 805.7), 4711L, "h10", "rest");
  }

  static BeatEvent opticalEvent() {
    return BeatEvent.newBuilder(event())
        .setSensor("ppg")
        .setValid(List.of(true, false, true))
        .build();
  }

  static WindowResult window() {
    return WindowResult.newBuilder()
        .setPatientId("\"Zoë\"\n<b>")
        .setProfile("standard")
        .setWindowStart(Instant.parse("2026-03-01T08:00:00Z"))
        .setWindowEnd(Instant.parse("2026-03-01T08:05:00Z"))
        .setRevision(2)
        .setSettingsId("abc")
        .setQuality("doubtful")
        .setReasons(List.of("low_coverage", "too_short"))
        .setBeats(200)
        .setCoverage(2.0 / 3)
        .setCorrectedShare(0)
        .setRmssdMs(Math.PI)
        .setCourseStepS(10)
        .setBands(List.of(new WindowBand("lf", 0.04, 0.15, 2.5, Arrays.asList(null, 1.5))))
        .build();
  }

  static RejectedEvent rejected() {
    return RejectedEvent.newBuilder()
        .setReason("malformed")
        .setDetail("Broken.")
        .setTopic(Topics.BEATS)
        .setPartition(3)
        .setOffset(Long.MAX_VALUE)
        .setArrivalTime(TIME)
        .setPayload(ByteBuffer.wrap(new byte[] {0, -1, 'a'}))
        .setPayloadSize(3)
        .build();
  }

  static byte[] encodedByAvro(SpecificRecord record) throws IOException {
    Schema schema = record.getSchema();
    ByteBuffer buffer =
        new BinaryMessageEncoder<SpecificRecord>(SpecificData.getForSchema(schema), schema)
            .encode(record);
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }
}
