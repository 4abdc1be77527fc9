package io.hrvstream.clients.internal.kafka;

import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryPosition;
import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.PatientStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which record of the patients topic stands for each patient, and who was erased when. It holds no
 * entry's content. Taking a record twice changes nothing. It is safe for several threads.
 */
public final class EntryHistory {
  private final Map<String, EntryPosition> standing = new HashMap<>();
  private final Map<String, Erasure> erasures = new HashMap<>();
  private final List<Erasure> erasureLog = new ArrayList<>();

  /** Takes a record, and tells whether it now stands. */
  public synchronized boolean take(EntryChange change) {
    String id = change.patientId();
    if (id == null || change.problem() != null) {
      return false;
    }
    EntryPosition before = standing.get(id);
    boolean stands = before == null || change.position().follows(before);
    if (stands) {
      standing.put(id, change.position());
    }
    long millis = change.position().millis();
    Enrolment entry = change.entry();
    Erasure last = erasures.get(id);
    if (entry == null || entry.status() != PatientStatus.ERASED) {
      if (stands && last != null && last.isInForce()) {
        note(last.liftedAt(millis));
      }
    } else if (stands) {
      // Erasures are told apart by their times, and two records may have the same.
      note(Erasure.at(id, last == null ? millis : Math.max(millis, last.erasedMillis() + 1)));
    } else if (last == null || (!last.isInForce() && millis > last.erasedMillis())) {
      // The entry that followed it was read first, from another partition.
      note(Erasure.at(id, millis).liftedAt(millis));
    }
    return stands;
  }

  private void note(Erasure erasure) {
    erasures.put(erasure.patientId(), erasure);
    erasureLog.add(erasure);
  }

  /** Tells whether a later record of the patient has replaced the one at a position. */
  public synchronized boolean isReplaced(String patientId, EntryPosition position) {
    EntryPosition stands = standing.get(patientId);
    return stands != null && !stands.equals(position) && !position.follows(stands);
  }

  public synchronized @Nullable Erasure erasureOf(String patientId) {
    return erasures.get(patientId);
  }

  /** Returns every new or lifted erasure in the order of reading, but for the first few. */
  public synchronized List<Erasure> erasuresAfter(int count) {
    return List.copyOf(erasureLog.subList(count, erasureLog.size()));
  }

  /**
   * Brings up to date an erasure that was remembered elsewhere. Compaction may have dropped its
   * record and the one that lifted it, so any later entry lifts it from its own time on.
   */
  public synchronized Erasure updated(Erasure remembered) {
    Erasure read = erasures.get(remembered.patientId());
    if (read != null && read.erasedMillis() >= remembered.erasedMillis()) {
      return read;
    }
    EntryPosition stands = standing.get(remembered.patientId());
    return remembered.isInForce() && stands != null && stands.millis() > remembered.erasedMillis()
        ? remembered.liftedAt(remembered.erasedMillis())
        : remembered;
  }
}
