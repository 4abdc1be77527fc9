package io.hrvstream.cli.internal.patients;

import io.hrvstream.cli.internal.patients.LimitCheck.Refusal;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryPosition;
import io.hrvstream.schemas.internal.PatientStatus;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the patients topic says of one patient, which may be nothing. */
public final class KnownPatient {
  private final String id;
  private @Nullable Enrolment entry;
  private @Nullable EntryPosition entryPosition;
  private @Nullable String problem;
  private @Nullable EntryPosition problemPosition;
  private @Nullable Enrolment refused;

  KnownPatient(String id) {
    this.id = id;
  }

  public String id() {
    return id;
  }

  /** Returns the entry that the job goes by. */
  public @Nullable Enrolment entry() {
    return entry;
  }

  /** Returns why the patient's last record is bad, if it is. */
  public @Nullable String problem() {
    return problem;
  }

  /** Tells whether there is an entry or a bad record. */
  public boolean exists() {
    return entry != null || problem != null;
  }

  public boolean isErased() {
    return entry != null && entry.status() == PatientStatus.ERASED;
  }

  /**
   * Returns the entry that a change begins with. That is a record with refused limits if there is
   * nothing else, or if the job may well have taken it: going back would lose what it holds.
   */
  public Enrolment basis() {
    if (refused != null && !isErased()) {
      return refused;
    }
    return Objects.requireNonNullElseGet(entry, () -> Enrolment.of(id, PatientStatus.ACTIVE));
  }

  /**
   * Tells whether writing this entry would change nothing. It must not be written then, as a
   * record's time is that of the enrolment or the discharge.
   */
  public boolean alreadyHas(Enrolment wanted) {
    return problem == null && wanted.equals(entry);
  }

  /** Returns the partition of the last record. Only there does a new one surely follow it. */
  @Nullable Integer partition() {
    EntryPosition last = problemPosition == null ? entryPosition : problemPosition;
    return last == null ? null : last.partition();
  }

  /** Takes a good entry, or null for a tombstone. */
  void accept(EntryPosition position, @Nullable Enrolment next) {
    if (follows(position, entryPosition)) {
      entry = next;
      entryPosition = position;
      if (follows(position, problemPosition)) {
        problem = null;
        problemPosition = null;
        refused = null;
      }
    }
  }

  /** Takes a bad record, and tells whether it is the last. */
  boolean reject(EntryPosition position, String why) {
    boolean last = follows(position, entryPosition) && follows(position, problemPosition);
    if (last) {
      problem = why;
      problemPosition = position;
    }
    return last;
  }

  void rejectLimits(EntryPosition position, Enrolment wellFormed, Refusal refusal) {
    if (reject(position, refusal.problem()) && (entry == null || refusal.unknownRule())) {
      refused = wellFormed;
    }
  }

  private static boolean follows(EntryPosition position, @Nullable EntryPosition other) {
    return other == null || position.follows(other);
  }
}
