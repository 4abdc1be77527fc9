package io.hrvstream.operators;

import io.hrvstream.operators.internal.patient.PatientState;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/**
 * Counts one subtask's patients. The counts are stored for each key group, so that a restored job
 * has them at any parallelism without loading a single patient.
 */
final class Census {
  private static final List<Predicate<PatientState>> KINDS =
      List.of(
          state -> state.timeline().isActive(),
          PatientState::isFollowed,
          state -> state.entry().status() != null,
          Census::isDeleted);

  private final int keyGroups;

  /** A row is a key group, and then its count of each kind. */
  private final ListState<long[]> stored;

  private final Map<Integer, long[]> rows = new HashMap<>();
  private final long[] totals = new long[KINDS.size()];

  Census(OperatorStateStore store, TaskInfo task) throws Exception {
    keyGroups = task.getMaxNumberOfParallelSubtasks();
    stored =
        store.getUnionListState(
            new ListStateDescriptor<>(
                "census", PrimitiveArrayTypeInfo.LONG_PRIMITIVE_ARRAY_TYPE_INFO));
    KeyGroupRange own =
        KeyGroupRangeAssignment.computeKeyGroupRangeForOperatorIndex(
            keyGroups, task.getNumberOfParallelSubtasks(), task.getIndexOfThisSubtask());
    for (long[] row : stored.get()) {
      if (own.contains((int) row[0])) {
        rows.put((int) row[0], row);
        Arrays.setAll(totals, kind -> totals[kind] + row[1 + kind]);
      }
    }
  }

  /** Tells whether the last record of a patient's entry was a tombstone. */
  static boolean isDeleted(PatientState state) {
    return state.entry().exists() && state.entry().status() == null;
  }

  /** Tells whether nothing was counted, as in the state of release 0.1.0. */
  boolean isEmpty() {
    return rows.isEmpty();
  }

  long active() {
    return totals[0];
  }

  long followed() {
    return totals[1];
  }

  long withEntry() {
    return totals[2];
  }

  long deleted() {
    return totals[3];
  }

  void count(String patientId, PatientState before, PatientState after) {
    for (int kind = 0; kind < totals.length; kind++) {
      boolean is = KINDS.get(kind).test(after);
      if (is != KINDS.get(kind).test(before)) {
        int group = KeyGroupRangeAssignment.assignToKeyGroup(patientId, keyGroups);
        long[] row = rows.computeIfAbsent(group, unused -> new long[1 + totals.length]);
        row[0] = group;
        row[1 + kind] += is ? 1 : -1;
        totals[kind] += is ? 1 : -1;
      }
    }
  }

  void clear() {
    rows.clear();
    Arrays.fill(totals, 0);
  }

  /** Hands the counts to the backend, which copies them, as each snapshot needs. */
  void writeOut() throws Exception {
    stored.update(List.copyOf(rows.values()));
  }
}
