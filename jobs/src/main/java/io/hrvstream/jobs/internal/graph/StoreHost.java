package io.hrvstream.jobs.internal.graph;

import io.hrvstream.services.internal.store.Store;
import io.hrvstream.services.internal.store.StoreSettings;
import io.hrvstream.services.internal.store.TableProgress;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Runs the store's threads on a cluster, in its first subtask. It gets no record and keeps no
 * state, and it never waits for those threads, so the database can hold up neither results nor
 * checkpoints.
 */
final class StoreHost extends ProcessFunction<Void, Void> {
  private static final long serialVersionUID = 1L;

  private final StoreSettings settings;
  private transient @Nullable Store store;

  private StoreHost(StoreSettings settings) {
    this.settings = settings;
  }

  /**
   * Flink needs an input, so this is given a side output to which nothing is ever written. A source
   * of its own would have state, and a job could then not resume without {@code --postgres}.
   */
  static void addBeside(SingleOutputStreamOperator<?> operator, StoreSettings settings) {
    operator
        .getSideOutput(new OutputTag<>("nothing", Types.VOID))
        .process(new StoreHost(settings), Types.VOID)
        .name("store")
        .uid("hrv-store");
  }

  @Override
  public void open(OpenContext context) {
    if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
      store = Store.start(settings, logged -> {});
      MetricGroup metrics = getRuntimeContext().getMetricGroup().addGroup("hrv");
      for (TableProgress table : store.tables()) {
        MetricGroup group = metrics.addGroup("table", table.table());
        StoreMetrics.of(table, group::counter, group::gauge);
      }
    }
  }

  @Override
  public void processElement(
      Void nothing, ProcessFunction<Void, Void>.Context context, Collector<Void> out) {
    throw new IllegalStateException("The store's operator has no records.");
  }

  @Override
  public void close() {
    if (store != null) {
      store.close();
    }
  }
}
