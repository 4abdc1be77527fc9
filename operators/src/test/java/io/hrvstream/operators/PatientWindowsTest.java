package io.hrvstream.operators;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.PatientStateSerializer;
import io.hrvstream.operators.internal.Signals;
import io.hrvstream.operators.internal.windows.WindowAnalyzer;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.WindowResult;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatientWindowsTest {
  private static final Profile PROFILE = Profile.named("standard");
  private static final long NOW = START / 1000 + TimeUnit.DAYS.toMillis(30);

  private WindowsHarness job;

  @AfterEach
  void close() throws Exception {
    if (job != null) {
      job.close();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void patientsWhoUploadTheSameDayInTurnBothGetEveryWindow(boolean annFirst) throws Exception {
    start(false);
    Trace ann = Trace.of(1, START, 24 * 60).patient("ann");
    Trace bob = Trace.of(2, START, 24 * 60).patient("bob");
    job.send((annFirst ? ann : bob).events(500), NOW);
    job.send((annFirst ? bob : ann).events(500), NOW);
    job.flink.processWatermark(NOW + 120_000);
    assertThat(job.windowsOf("ann")).isEqualTo(analyzed("ann", ann));
    assertThat(job.windowsOf("bob")).isEqualTo(analyzed("bob", bob));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRestoredOperatorGoesOnWhereItStopped(boolean rocksDb) throws Exception {
    start(rocksDb);
    Trace trace = Trace.of(3, START, 60).lose(900, 950);
    job.send(trace.events(0, 2500, 30), NOW);
    job.restart(List.of(PROFILE));
    job.send(trace.events(2400, trace.size(), 11), NOW + 1);
    job.flink.processWatermark(NOW + 120_001);
    assertThat(job.windowsOf("p")).isEqualTo(analyzed("p", trace));
  }

  @Test
  void aPatientWhoStopsGetsTheirLastWindowsAndIsThenForgotten() throws Exception {
    start(false);
    Trace trace = Trace.of(4, START, 60).lose(900, 950);
    job.send(trace.events(30), NOW);
    assertThat(job.flink.numEventTimeTimers()).isEqualTo(1);
    job.flink.processWatermark(NOW + 119_999);
    assertThat(job.windowsOf("p").size()).isLessThan(analyzed("p", trace).size());
    job.flink.processWatermark(NOW + 120_000);
    assertThat(job.windowsOf("p")).isEqualTo(analyzed("p", trace));

    job.flink.processWatermark(NOW + TimeUnit.DAYS.toMillis(7));
    assertThat(job.flink.numKeyedStateEntries()).isZero();
    assertThat(job.flink.numEventTimeTimers()).isZero();
  }

  @Test
  void aBacklogGivesTheSameRecordsAsLiveReading() throws Exception {
    Trace trace = Trace.of(5, START, 60).lose(1500, 1900);
    List<List<WindowResult>> runs = new ArrayList<>();
    for (boolean live : new boolean[] {true, false}) {
      close();
      start(false);
      for (Beats event : trace.events(30)) {
        if (live) {
          job.flink.processWatermark(event.timeMicros() / 1000 - 1);
        }
        job.send(List.of(event), event.timeMicros() / 1000);
      }
      job.flink.processWatermark((START + 70 * MINUTE) / 1000);
      runs.add(job.windowsOf("p"));
    }
    assertThat(runs.get(1)).isNotEmpty().isEqualTo(runs.get(0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFlushEmitsOpenWindowsAndKeepsTheTimers(boolean rocksDb) throws Exception {
    start(rocksDb);
    Trace trace = Trace.of(6, START, 8);
    job.send(trace.events(30), NOW);
    job.flink.processWatermark(Signals.FLUSH_WATERMARK);
    assertThat(job.windowsOf("p")).isEqualTo(analyzed("p", trace));
    assertThat(job.flink.numEventTimeTimers()).isEqualTo(1);
  }

  @Test
  void overlappingBeatsAreRejectedWithTheirRecord() throws Exception {
    start(false);
    job.send(Trace.of(7, START, 2).device("strap").events(500), NOW);
    job.send(Trace.of(8, START, 1).device("watch").events(500), NOW);
    RejectedEvent rejected = job.flink.getSideOutput(Rejections.TAG).remove().getValue();
    assertThat(rejected.getReason()).isEqualTo("overlap");
    assertThat(job.count("rejections")).isOne();
    assertThat(rejected.getOffset()).isEqualTo(42);
    assertThat(rejected.getPayload().array()).containsExactly(1, 2, 3);
    assertThat(job.flink.getSideOutput(Rejections.TAG)).isEmpty();
  }

  @Test
  void stateOfANewerReleaseIsRefused() {
    PatientStateSerializer.Snapshot snapshot = new PatientStateSerializer.Snapshot();
    int newer = snapshot.getCurrentVersion() + 1;
    assertThatThrownBy(() -> snapshot.readSnapshot(newer, new DataInputDeserializer(), null))
        .rootCause()
        .hasMessageContaining("newer release");
  }

  @ParameterizedTest
  @CsvSource({"alerts, 3", "nights, 2", "weeks, 1"})
  void aNewerOrUnknownFormOfStateStopsTheJobAsItStarts(String name, int version) throws Exception {
    start(false);
    job.flink
        .getOperator()
        .getOperatorStateBackend()
        .getUnionListState(StateVersionGuard.descriptor())
        .add(Tuple2.of(name, version));

    assertThatThrownBy(() -> job.restart(List.of(PROFILE)))
        .isInstanceOf(SuppressRestartsException.class)
        .rootCause()
        .hasMessageContaining("'%s' has version %d".formatted(name, version));
  }

  private void start(boolean rocksDb) throws Exception {
    job = new WindowsHarness(rocksDb, List.of(PROFILE));
  }

  private static List<WindowResult> analyzed(String patient, Trace trace) {
    WindowAnalyzer analyzer = new WindowAnalyzer(PROFILE);
    var series = trace.series();
    List<WindowResult> windows = new ArrayList<>();
    long last = series.endMicros(series.size() - 1);
    for (long start = START - 4 * MINUTE; start <= last; start += MINUTE) {
      windows.add(analyzer.analyze(patient, series, start, start + 5 * MINUTE, 0));
    }
    return windows;
  }
}
