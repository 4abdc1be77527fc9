package io.hrvstream.cli.internal.patients;

import static io.hrvstream.cli.internal.patients.Records.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.schemas.internal.Enrolment;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class EntryEditTest {
  private static final String PARTS =
      "'time_zone': 'Europe/Paris', 'labels': {'team': 'north', 'ward': '3'}, 'devices': ['a'],"
          + " 'alerts': {'low_heart_rate': {'below': 35, 'for': '2m'}}";
  private static final String PAUSED =
      "'status': 'paused', 'paused_until': '2030-01-01T00:00:00Z', ";
  private static final Enrolment ERASED = entry("p", "'status': 'erased'");
  private static final Enrolment DISCHARGED = entry("p", "'status': 'discharged', " + PARTS);

  @Test
  void setChangesOnlyWhatItNames() {
    assertThat(apply(set(""))).isEqualTo(entry("p", ""));
    assertThat(apply(set(""), DISCHARGED)).isEqualTo(DISCHARGED);
    assertThat(
            apply(
                set("--label team=south --alert low_heart_rate.below=33"),
                entry("p", PAUSED + PARTS)))
        .isEqualTo(entry("p", PAUSED + PARTS.replace("north", "south").replace("35", "33")));
  }

  @Test
  void setRemovesEachPart() {
    String flags = "--remove-label team --remove-time-zone --remove-devices --remove-alert ";

    assertThat(apply(set(flags + "low_heart_rate.for"), entry("p", PARTS)))
        .isEqualTo(
            entry("p", "'labels': {'ward': '3'}, 'alerts': {'low_heart_rate': {'below': 35}}"));
    assertThat(apply(set(flags + "low_heart_rate"), entry("p", PARTS)).alerts()).isEmpty();
  }

  @Test
  void newLimitsAreCheckedForADischargedPatientButOldOnesStopNoDischarge() {
    Enrolment stale = entry("p", "'alerts': {'gone': {'below': 1}}");

    assertThatThrownBy(() -> apply(set("--alert low_sdnn.below=9"), DISCHARGED))
        .hasMessageContainingAll("low_sdnn", "--config");
    assertThat(apply(EntryEdit.discharge(), stale).alerts()).isEqualTo(stale.alerts());
    assertThatThrownBy(() -> apply(EntryEdit.pause(null), stale))
        .hasMessageContaining("--remove-alert gone");
  }

  @Test
  void aChangeOfStatusKeepsTheRest() {
    Instant end = Instant.parse("2030-01-01T00:00:00Z");

    assertThat(apply(EntryEdit.pause(end), entry("p", PARTS)))
        .isEqualTo(entry("p", PAUSED + PARTS));
    assertThat(apply(EntryEdit.pause(null), entry("p", PAUSED + PARTS)).pausedUntil()).isNull();
    assertThat(apply(EntryEdit.discharge(), entry("p", PAUSED + PARTS))).isEqualTo(DISCHARGED);
    assertThat(apply(EntryEdit.resume(), DISCHARGED)).isEqualTo(entry("p", PARTS));
    assertThat(apply(EntryEdit.erase(), DISCHARGED)).isEqualTo(ERASED);
  }

  @Test
  void onlyResumeNeedsAnEntryAndOnlyItEndsADischarge() {
    assertThat(apply(EntryEdit.pause(null))).isEqualTo(entry("p", "'status': 'paused'"));
    assertThat(apply(EntryEdit.discharge())).isEqualTo(entry("p", "'status': 'discharged'"));
    assertThat(apply(EntryEdit.erase())).isEqualTo(ERASED);
    assertThatThrownBy(() -> apply(EntryEdit.resume())).hasMessageContaining("has no entry");
    assertThatThrownBy(() -> apply(EntryEdit.pause(null), DISCHARGED))
        .hasMessageContaining("is discharged");
  }

  @Test
  void anErasedPatientComesBackOnlyByItsOwnFlag() {
    for (EntryEdit edit :
        List.of(set(""), EntryEdit.pause(null), EntryEdit.resume(), EntryEdit.discharge())) {
      assertThatThrownBy(() -> apply(edit, ERASED)).hasMessageContaining("is erased");
    }
    assertThat(apply(set("--undo-erasure"), ERASED)).isEqualTo(entry("p", ""));
    assertThat(apply(set("--undo-erasure"), DISCHARGED)).isEqualTo(DISCHARGED);
  }

  private static EntryEdit set(String flags) {
    String[] words = flags.isEmpty() ? new String[0] : flags.split(" ");
    return CommandLine.populateCommand(new EntryOptions(), words).edit("p");
  }

  private static Enrolment apply(EntryEdit edit, Enrolment... before) {
    return edit.checked(Records.register(before).get("p"), Records.BUILT_IN);
  }
}
