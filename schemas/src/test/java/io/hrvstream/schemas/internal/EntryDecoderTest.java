package io.hrvstream.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EntryDecoderTest {
  private static final byte[] KEY = "p-17".getBytes(UTF_8);

  private final EntryDecoder decoder = new EntryDecoder(null, "hrv-patients");

  @ParameterizedTest
  @EnumSource(names = {"AVRO", "JSON"})
  void readsWhatWeWrite(Encoding encoding) {
    Enrolment entry = EnrolmentTest.full(PatientStatus.PAUSED);

    assertThat(decoder.decode(KEY, new RecordEncoder(encoding).encode(entry.toRecord())))
        .isEqualTo(entry);
  }

  @Test
  void anIdAloneEnrolsAndANewerReleasesFieldIsIgnored() {
    assertThat(decode("\"labels\": null, \"night_hours\": [1]"))
        .isEqualTo(Enrolment.of("p-17", PatientStatus.ACTIVE));
    assertThat(decoder.decode(KEY, null)).isNull();
  }

  @Test
  void noOtherFaultStopsAnErasure() {
    assertThat(decode("\"status\": \"Erased\", \"timezone\": 1, \"labels\": []"))
        .isEqualTo(Enrolment.of("p-17", PatientStatus.ERASED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "status": "secret" | active, paused
          "time_zone": "secret" | no time zone
          "timeZone": "UTC" | Call it 'time_zone'
          "alert": {} | Call it 'alerts'
          "labels": ["secret"] | labels has the wrong type
          "labels": {"a": secret} | not a PatientEntry
          "status": "paused", "paused_until": "secret" | with an offset
          "status": "paused", "paused_until": 1900000000 | milliseconds
          """)
  void namesAFaultAndQuotesNoValue(String fields, String expected) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> decode(fields))
        .withMessageContaining(expected)
        .withMessageNotContaining("secret");
  }

  @Test
  void theKeyMustBeThePatientsId() {
    byte[] erasure = "{\"patient_id\": \"p-17\", \"status\": \"erased\"}".getBytes(UTF_8);
    for (byte[] key : new byte[][] {null, {}, {(byte) 0xFF}, {'q'}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> decoder.decode(key, erasure))
          .withMessageContaining("key");
    }
  }

  @Test
  void refusesAHugeEntry() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> decode("\"x\": \"" + "x".repeat(EntryDecoder.MOST_BYTES) + "\""))
        .withMessageContaining("larger than");
  }

  private Enrolment decode(String fields) {
    return decoder.decode(KEY, ("{\"patient_id\": \"p-17\", " + fields + "}").getBytes(UTF_8));
  }
}
