package io.hrvstream.services.internal.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.clients.internal.kafka.Outgoing;
import io.hrvstream.schemas.BeatDecoder;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.InvalidEventException;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.web.internal.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BodiesTest {
  private static final String EVENT =
      "{\"patient_id\":\"é\",\"time\":1772352000000,\"rr_ms\":[800]}";
  private static final String PACKETS =
      """
      {"patient_id": "p", "device_id": "h10", "sensor": "ppg", "packets": [
        {"time": "2026-03-01T08:00:00Z", "data": "164855036003"},
        {"time": 1772352001000, "data": "0648"},
        {"time": 1772352002000, "data": "14485503"},
        {"time": "yesterday", "data": "16485503"},
        {"time": 1772352003000, "data": "16 48"},
        {"data": "16485503"}, 7]}
      """;

  private static List<Beats> decoded(Upload upload) throws InvalidEventException {
    List<Beats> events = new ArrayList<>();
    for (Outgoing each : upload.accepted()) {
      events.add(new BeatDecoder().decode(each.value()));
    }
    return events;
  }

  private static List<String> rejections(Upload upload) {
    return upload.rejected().stream().map(each -> each.index() + " " + each.reason()).toList();
  }

  @Test
  void eachElementOfAnArrayIsJudgedByItself() throws Exception {
    String array =
        "\uFEFF [ %s,\"]\", 12, %s ,[1],null,\n%s]"
            .formatted(EVENT, EVENT.replace("800", "0.8"), EVENT.replace("800", "810"));
    Upload upload = EventBodies.read(array.getBytes(UTF_8), "é");

    assertThat(decoded(upload))
        .extracting(beats -> beats.rrMicros()[0])
        .containsExactly(800_000L, 810_000L);
    assertThat(rejections(upload))
        .containsExactly(
            "1 unknown_encoding",
            "2 unknown_encoding",
            "3 wrong_unit",
            "4 unknown_encoding",
            "5 unknown_encoding");
    assertThat(upload.namesAnother()).isFalse();
  }

  @Test
  void eventsAreWrittenInTheOldestSchemaUnlessTheJobHasAHintToCount() {
    byte[] hinted = EVENT.replace("}", ",\"activity\":\"walking\"}").getBytes(UTF_8);

    assertThat(EventBodies.read(EVENT.getBytes(UTF_8), null).accepted().get(0).value())
        .isEqualTo(
            new RecordEncoder(new WireFormat(Encoding.AVRO, null, List.of("0.1.0")), "")
                .encode(new Beats("é", 1_772_352_000_000_000L, new long[] {800_000}, -1, "", "")));
    assertThat(EventBodies.read(hinted, null).accepted().get(0).value()).isEqualTo(hinted);
  }

  @Test
  void packetsBecomeEventsAndContactNeverVouches() throws Exception {
    Upload upload = PacketBodies.read(PACKETS.getBytes(UTF_8), "p");

    assertThat(decoded(upload))
        .containsExactly(
            new Beats(
                "p",
                1_772_352_000_000_000L,
                new long[] {833_008, 843_750},
                -1,
                "h10",
                "",
                "ppg",
                new boolean[0]),
            new Beats(
                "p",
                1_772_352_002_000_000L,
                new long[] {833_008},
                -1,
                "h10",
                "",
                "ppg",
                new boolean[] {false}));
    assertThat(rejections(upload))
        .containsExactly("3 invalid_time", "4 malformed", "5 missing_field", "6 missing_field");
  }

  @Test
  void anotherPatientIsNoticedInValidAndInvalidEvents() {
    for (String event : List.of(EVENT, EVENT.replace("800", "0"))) {
      Upload upload = EventBodies.read(event.getBytes(UTF_8), "p");
      assertThat(upload.namesAnother()).isTrue();
      assertThat(upload.accepted()).isEmpty();
    }
    assertThat(PacketBodies.read(PACKETS.getBytes(UTF_8), "q").namesAnother()).isTrue();
  }

  @Test
  void damagedBodiesAreRefusedOrGiveOnlyTheSendersValidEvents() throws Exception {
    Random random = new Random(1);
    byte[] symbols = "{}[]\",:0e-.\\ \0pé".getBytes(UTF_8);
    int refused = 0;
    int accepted = 0;
    for (int round = 0; round < 20_000; round++) {
      boolean packets = round % 2 == 0;
      byte[] body =
          (packets ? PACKETS : "[" + EVENT + "," + EVENT + "]").replace("é", "p").getBytes(UTF_8);
      for (int i = random.nextInt(3); i >= 0; i--) {
        body[random.nextInt(body.length)] =
            random.nextBoolean()
                ? symbols[random.nextInt(symbols.length)]
                : (byte) random.nextInt();
      }
      body = Arrays.copyOf(body, round % 7 == 0 ? random.nextInt(body.length) : body.length);
      try {
        for (Beats event :
            decoded(packets ? PacketBodies.read(body, "p") : EventBodies.read(body, "p"))) {
          assertThat(event.patientId()).isEqualTo("p");
          accepted++;
        }
      } catch (Refusal e) {
        assertThat(e.reply().status()).isEqualTo(400);
        refused++;
      }
    }
    assertThat(List.of(refused, accepted)).allMatch(count -> count > 1000);
  }
}
