package io.hrvstream.operators;

import io.hrvstream.operators.internal.state.StoredForm;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * Refuses state that a newer release wrote, as the job starts. Each value is checked when it is
 * read too, but that could be hours later, and would restart the job again and again.
 */
final class StateVersionGuard {
  private StateVersionGuard() {}

  /** Describes the list of each form's name and version. */
  static ListStateDescriptor<Tuple2<String, Integer>> descriptor() {
    return new ListStateDescriptor<>("stored-forms", Types.TUPLE(Types.STRING, Types.INT));
  }

  /** Fails the job for good if the state holds another form or a newer version than these. */
  static void check(OperatorStateStore store, List<StoredForm> forms) throws Exception {
    ListState<Tuple2<String, Integer>> stored = store.getUnionListState(descriptor());
    for (Tuple2<String, Integer> found : stored.get()) {
      StoredForm known =
          forms.stream()
              .filter(form -> form.name().equals(found.f0))
              .findAny()
              .orElse(new StoredForm(found.f0, 0));
      try {
        known.check(found.f1);
      } catch (IllegalStateException newer) {
        throw new SuppressRestartsException(newer);
      }
    }
    stored.update(forms.stream().map(form -> Tuple2.of(form.name(), form.version())).toList());
  }
}
