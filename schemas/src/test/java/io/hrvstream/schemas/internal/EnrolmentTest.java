package io.hrvstream.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnrolmentTest {
  static Enrolment full(PatientStatus status) {
    return new Enrolment(
        "p-17",
        status,
        Instant.parse("2030-01-01T00:00:00.250Z"),
        ZoneId.of("America/Chicago"),
        Map.of("équipe", "north"),
        Map.of(
            "r", Map.of("a", "35", "b", "35.5", "c", "false", "d", "5m", "e", "035", "f", "1.50")),
        List.of("patch-*", "ring-*"));
  }

  @Test
  void itsRecordHasTypesOnlyWhereTheyReadBackAsTheSameText() {
    Enrolment entry = full(PatientStatus.PAUSED);

    assertThat(entry.toRecord().getAlerts().get("r"))
        .isEqualTo(Map.of("a", 35L, "b", 35.5, "c", false, "d", "5m", "e", "035", "f", "1.50"));
    assertThat(Enrolment.of(entry.toRecord())).isEqualTo(entry);
  }

  @Test
  void dropsWhatItsStatusHasNoUseFor() {
    assertThat(full(PatientStatus.ERASED)).isEqualTo(Enrolment.of("p-17", PatientStatus.ERASED));
    assertThat(full(PatientStatus.ACTIVE).pausedUntil()).isNull();
    assertThat(full(PatientStatus.DISCHARGED).labels()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "care team", ".a", "-a", "a=b"})
  void refusesALabelsName(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> with(Map.of(name, "x"), List.of()))
        .withMessageContaining("label's name");
  }

  @Test
  void boundsTextsAndCounts() {
    for (String text : List.of("", "x".repeat(257), "a\0", "\uD800")) {
      assertThatIllegalArgumentException().isThrownBy(() -> with(Map.of("a", text), List.of()));
      assertThatIllegalArgumentException().isThrownBy(() -> with(Map.of(), List.of(text)));
      assertThatIllegalArgumentException().isThrownBy(() -> Enrolment.checkId(text));
    }
    assertThat(with(Map.of(), Collections.nCopies(32, "x".repeat(256))).devices()).hasSize(32);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> with(Map.of(), Collections.nCopies(33, "x")))
        .withMessageContaining("more than 32");
  }

  private static Enrolment with(Map<String, String> labels, List<String> devices) {
    return new Enrolment("p", PatientStatus.ACTIVE, null, null, labels, Map.of(), devices);
  }
}
