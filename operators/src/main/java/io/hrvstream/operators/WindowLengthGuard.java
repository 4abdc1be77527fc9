package io.hrvstream.operators;

import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.analysis.series.internal.Durations;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Refuses to restore state into a job with a longer window, because older beats were dropped. */
final class WindowLengthGuard {
  private WindowLengthGuard() {}

  /** Fails the job for good if the restored state lacks beats that the profiles need. */
  static void check(OperatorStateStore store, List<WindowGrid> grids) throws Exception {
    int longest = grids.stream().mapToInt(WindowGrid::lengthSeconds).max().orElse(0);
    ListState<Integer> stored =
        store.getUnionListState(new ListStateDescriptor<>("longest-window-seconds", Types.INT));
    for (int seconds : stored.get()) {
      if (seconds < longest) {
        throw new SuppressRestartsException(
            new IllegalStateException(
                "The stored state keeps beats for windows of up to %s, not %s. Keep to that, or start on fresh state with --from."
                    .formatted(
                        Durations.format(Duration.ofSeconds(seconds)),
                        Durations.format(Duration.ofSeconds(longest)))));
      }
    }
    stored.update(List.of(longest));
  }
}
