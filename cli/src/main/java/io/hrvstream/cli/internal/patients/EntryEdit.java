package io.hrvstream.cli.internal.patients;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a command does to one patient's entry. It refuses with a {@link CommandFailure}. */
@FunctionalInterface
public interface EntryEdit {
  /** Returns the entry that the patient is to have. */
  Enrolment applyTo(KnownPatient patient);

  /** Does the same, and refuses an entry that the job would refuse. */
  default Enrolment checked(KnownPatient patient, LimitCheck limits) {
    Enrolment entry = applyTo(patient);
    Enrolment before = patient.basis();
    limits
        .ofChange(before, entry)
        .ifPresent(
            refusal -> {
              var settings = before.alerts().get(refusal.rule());
              boolean old = settings != null && settings.equals(entry.alerts().get(refusal.rule()));
              String advice =
                  " The entry already has this setting. 'hrvstream patient set %s --remove-alert %s' removes it."
                      .formatted(patient.id(), refusal.rule());
              throw CommandFailure.badInput(refusal.problem() + (old ? advice : ""));
            });
    return entry;
  }

  static EntryEdit pause(@Nullable Instant end) {
    return patient -> {
      EntryDraft draft = draftOf(patient);
      // A pause would let their beats in again.
      if (draft.status() == PatientStatus.DISCHARGED) {
        throw CommandFailure.badInput(
            "%1$s is discharged. To monitor them again, first run 'hrvstream patient resume %1$s'."
                .formatted(patient.id()));
      }
      draft.setStatus(PatientStatus.PAUSED);
      draft.setPausedUntil(end);
      return draft.build();
    };
  }

  static EntryEdit resume() {
    return patient -> {
      if (!patient.exists()) {
        throw noEntry(patient.id());
      }
      return withStatus(patient, PatientStatus.ACTIVE);
    };
  }

  static EntryEdit discharge() {
    return patient -> withStatus(patient, PatientStatus.DISCHARGED);
  }

  static EntryEdit erase() {
    return patient -> Enrolment.of(patient.id(), PatientStatus.ERASED);
  }

  /** Begins a change, unless it would bring an erased patient back. */
  static EntryDraft draftOf(KnownPatient patient) {
    if (patient.isErased()) {
      throw CommandFailure.badInput(
          "%1$s is erased. Enrol them under a new id, or run 'hrvstream patient set %1$s --undo-erasure', after which what Kafka still holds of them can be read again."
              .formatted(patient.id()));
    }
    return new EntryDraft(patient.basis());
  }

  static CommandFailure noEntry(String id) {
    return CommandFailure.badInput(
        "%1$s has no entry. Check the id, or enrol them with 'hrvstream patient set %1$s'."
            .formatted(id));
  }

  private static Enrolment withStatus(KnownPatient patient, PatientStatus status) {
    EntryDraft draft = draftOf(patient);
    draft.setStatus(status);
    return draft.build();
  }
}
