package io.hrvstream.cli.internal.patients;

import static io.hrvstream.cli.internal.patients.Records.entry;
import static io.hrvstream.cli.internal.patients.Records.register;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.clients.internal.kafka.EntryChange;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryPosition;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatientRegisterTest {
  private static final Enrolment GOOD = entry("p", "'labels': {'team': 'north'}");
  private static final Enrolment BAD = entry("p", "'alerts': {'low_heart_rate': {'below': 'x'}}");
  private static final Enrolment OWN_RULE = entry("p", "'alerts': {'low_sdnn': {'below': 9}}");

  @Test
  void aBadRecordIsMarkedAndLeavesTheOneBeforeStanding() {
    KnownPatient patient = register(GOOD, BAD).get("p");

    assertThat(patient.entry()).isEqualTo(patient.basis()).isEqualTo(GOOD);
    assertThat(patient.problem()).contains("plain number");
    assertThat(patient.alreadyHas(GOOD)).as("as compaction would drop it").isFalse();
    assertThat(register(GOOD, BAD, GOOD).get("p").alreadyHas(GOOD)).isTrue();
  }

  @Test
  void afterCompactionTheBadRecordIsListedAndCanBeMended() {
    KnownPatient patient = register(BAD).all().get(0);

    assertThat(patient.entry()).isNull();
    assertThat(patient.basis()).isEqualTo(BAD);
  }

  @Test
  void aChangeDoesNotGoBackBehindARuleThatOnlyTheJobMayKnow() {
    KnownPatient patient = register(GOOD, OWN_RULE).get("p");

    assertThat(patient.problem()).contains("--config");
    assertThat(patient.basis()).isEqualTo(OWN_RULE);
  }

  @Test
  void theNewestOfSeveralPartitionsStandsInEitherOrder() {
    EntryChange older = new EntryChange("p", new EntryPosition(0, 9, 100), OWN_RULE, null);
    EntryChange newer = new EntryChange("p", new EntryPosition(2, 0, 200), GOOD, null);
    for (List<EntryChange> order : List.of(List.of(older, newer), List.of(newer, older))) {
      PatientRegister register = register();
      order.forEach(register::add);

      assertThat(register.get("p").alreadyHas(GOOD)).isTrue();
      assertThat(register.get("p").partition()).isEqualTo(2);
    }
  }

  @Test
  void aTombstoneRemovesThePatientAndKeepsTheirPartition() {
    PatientRegister register = register(GOOD);
    register.add(new EntryChange("p", new EntryPosition(1, 0, 5), null, null));
    register.add(new EntryChange(null, new EntryPosition(1, 1, 5), null, "No key."));

    assertThat(register.all()).isEmpty();
    assertThat(register.get("p").partition()).isEqualTo(1);
    assertThat(register.recordsWithoutId()).isOne();
  }
}
