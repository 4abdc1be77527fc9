package io.hrvstream.operators;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.PatientInput;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.WindowResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroSerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.clusterframework.types.ResourceID;
import org.apache.flink.runtime.executiongraph.ExecutionAttemptID;
import org.apache.flink.runtime.metrics.groups.TaskManagerMetricGroup;
import org.apache.flink.runtime.metrics.util.TestingMetricRegistry;
import org.apache.flink.runtime.operators.testutils.MockEnvironment;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.OutputTag;

/** The windows operator in Flink's harness, with its output kept across restores. */
final class WindowsHarness implements AutoCloseable {
  KeyedOneInputStreamOperatorTestHarness<String, PatientInput, WindowResult> flink;

  PatientEntries entries;
  UnaryOperator<HrvSettings> settings = UnaryOperator.identity();
  private final boolean rocksDb;
  private final List<WindowResult> earlier = new ArrayList<>();
  private final List<Map.Entry<String, Metric>> metrics = new ArrayList<>();
  private final Map<String, Gauge<?>> gauges = new HashMap<>();

  WindowsHarness(
      PatientEntries entries, UnaryOperator<HrvSettings> settings, List<Profile> profiles)
      throws Exception {
    rocksDb = false;
    this.entries = entries;
    this.settings = settings;
    start(profiles, null);
  }

  WindowsHarness(boolean rocksDb, List<Profile> profiles) throws Exception {
    this.rocksDb = rocksDb;
    start(profiles, null);
  }

  void restart(List<Profile> profiles) throws Exception {
    OperatorSubtaskState snapshot = flink.snapshot(1, 1);
    earlier.addAll(flink.extractOutputValues());
    flink.close();
    start(profiles, snapshot);
  }

  void send(List<Beats> events, long arrival) throws Exception {
    ArrivedRecord origin = new ArrivedRecord("t", 0, 42, arrival, true, null, new byte[] {1, 2, 3});
    for (Beats event : events) {
      flink.processElement(new DecodedEvent(event, origin), arrival);
    }
  }

  List<WindowResult> windowsOf(String patient) {
    List<WindowResult> all = new ArrayList<>(earlier);
    all.addAll(flink.extractOutputValues());
    return all.stream().filter(window -> window.getPatientId().equals(patient)).toList();
  }

  /** Returns what a side output has held since the last start. */
  <T> List<T> sideOutput(OutputTag<T> tag) {
    var records = flink.getSideOutput(tag);
    return records == null ? List.of() : records.stream().map(each -> each.getValue()).toList();
  }

  /** Sums the counters of a name, over their labels and over restarts. */
  long count(String name) {
    return metrics.stream()
        .filter(metric -> metric.getKey().equals(name))
        .mapToLong(metric -> ((Counter) metric.getValue()).getCount())
        .sum();
  }

  Object gauge(String name) {
    return gauges.get(name).getValue();
  }

  @Override
  public void close() throws Exception {
    flink.close();
  }

  private void start(List<Profile> profiles, OperatorSubtaskState state) throws Exception {
    var registry =
        TestingMetricRegistry.builder()
            .setRegisterConsumer(
                (metric, name, group) -> {
                  metrics.add(Map.entry(name, metric));
                  if (metric instanceof Gauge<?> gauge) {
                    gauges.put(name, gauge);
                  }
                })
            .build();
    var group =
        TaskManagerMetricGroup.createTaskManagerMetricGroup(registry, "host", ResourceID.generate())
            .addJob(new JobID(), "job")
            .addTask(ExecutionAttemptID.randomId(), "task");
    flink =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new PatientWindows(settings.apply(HrvSettings.of(profiles)), null, null, entries),
            PatientInput::patientId,
            Types.STRING,
            MockEnvironment.builder().setMetricGroup(group).setManagedMemorySize(8 << 20).build());
    flink.setStateBackend(rocksDb ? new EmbeddedRocksDBStateBackend() : new HashMapStateBackend());
    flink.setup(new AvroSerializer<>(WindowResult.class));
    if (state != null) {
      flink.initializeState(state);
    }
    flink.open();
  }
}
