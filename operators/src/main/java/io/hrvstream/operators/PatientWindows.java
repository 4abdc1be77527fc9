package io.hrvstream.operators;

import static io.hrvstream.operators.internal.StoredPatient.NO_TIMER;

import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.Listeners;
import io.hrvstream.operators.internal.Signals;
import io.hrvstream.operators.internal.StoredPatient;
import io.hrvstream.operators.internal.patient.PatientMonitor;
import io.hrvstream.operators.internal.patient.PatientState;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.accumulators.IntCounter;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link PatientMonitor} each patient's events, keyed state and one timer. All its
 * listeners share this operator, so that no window is analysed twice and no alert waits in a
 * network buffer.
 *
 * <p>Flink's event time is arrival time here. It drives the timers, and never closes a window
 * because of another patient's clock.
 *
 * <p>This is an operator and not a process function because a flush must visit every patient
 * without using up their timers, which the resumed job still needs.
 */
final class PatientWindows extends AbstractStreamOperator<WindowResult>
    implements OneInputStreamOperator<DecodedEvent, WindowResult>,
        Triggerable<String, VoidNamespace> {
  private static final long serialVersionUID = 1L;

  /**
   * The alerts of an earlier run are settled once the beats from this long before the start are
   * read.
   */
  private static final long TAKEOVER_MILLIS = 5_000;

  private final HrvSettings settings;
  private final @Nullable EarlierAlerts earlier;
  private transient boolean restored;

  private transient PatientStore store;
  private transient InternalTimerService<VoidNamespace> timers;
  private transient WindowMetrics accounts;
  private transient PatientMonitor monitor;
  private transient IntCounter flushed;

  PatientWindows(HrvSettings settings, @Nullable EarlierAlerts earlier) {
    this.settings = settings;
    this.earlier = earlier;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    restored = context.isRestored();
  }

  @Override
  public void open() throws Exception {
    super.open();
    store = new PatientStore(getRuntimeContext(), getKeyedStateBackend());
    timers = getInternalTimerService("deadlines", VoidNamespaceSerializer.INSTANCE, this);
    accounts = new WindowMetrics(getMetricGroup());
    ResultStreams results = new ResultStreams(output, accounts);
    flushed = getRuntimeContext().getIntCounter(Signals.FLUSHED_SUBTASKS);
    KeyedStorage storage = new KeyedStorage(getRuntimeContext());
    monitor =
        new PatientMonitor(
            Listeners.all(settings, storage), settings.timeRules(), storage, results, results);
    StateVersionGuard.check(getOperatorStateBackend(), storage.forms());
    WindowLengthGuard.check(getOperatorStateBackend(), monitor.grids());
    for (String patientId : store.patientIds()) {
      setCurrentKey(patientId);
      accounts.patientChanged(false, store.load().state().timeline().isActive());
    }
    if (!restored && earlier != null) {
      inherit(earlier);
    }
  }

  private void inherit(EarlierAlerts published) throws IOException {
    long takeover = System.currentTimeMillis() - TAKEOVER_MILLIS;
    TaskInfo task = getRuntimeContext().getTaskInfo();
    Map<String, List<Alert>> byPatient = new HashMap<>();
    published.forEach(
        alert -> {
          if (KeyGroupRangeAssignment.assignKeyToParallelOperator(
                  alert.getPatientId(),
                  task.getMaxNumberOfParallelSubtasks(),
                  task.getNumberOfParallelSubtasks())
              == task.getIndexOfThisSubtask()) {
            byPatient.computeIfAbsent(alert.getPatientId(), id -> new ArrayList<>()).add(alert);
          }
        });
    for (Map.Entry<String, List<Alert>> patient : byPatient.entrySet()) {
      setCurrentKey(patient.getKey());
      save(StoredPatient.NONE, monitor.inherit(patient.getKey(), patient.getValue(), takeover));
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    store.writeOut();
  }

  @Override
  public void processElement(StreamRecord<DecodedEvent> element) throws Exception {
    DecodedEvent event = element.getValue();
    StoredPatient before = store.load();
    save(
        before,
        earlier == null
            ? monitor.accept(before.state(), event)
            : monitor.acceptInOrder(before.state(), event));
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    PatientState before = store.load().state();
    save(
        new StoredPatient(before, NO_TIMER),
        monitor.passTime(timer.getKey(), before, timer.getTimestamp()));
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
    throw new IllegalStateException("No timer is ever set on processing time.");
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() < Signals.FLUSH_WATERMARK) {
      super.processWatermark(mark);
      return;
    }
    for (String patientId : store.patientIds()) {
      setCurrentKey(patientId);
      StoredPatient before = store.load();
      save(before, monitor.flush(patientId, before.state(), System.currentTimeMillis()));
    }
    output.emitWatermark(mark);
    if (flushed.getLocalValuePrimitive() == 0) {
      flushed.add(1);
    }
  }

  /** A timer that is too early stays, and is set anew when it fires. That spares one per event. */
  private void save(StoredPatient before, PatientState state) throws IOException {
    accounts.patientChanged(before.state().timeline().isActive(), state.timeline().isActive());
    long due = state.nextDeadlineMillis();
    if (due != NO_TIMER && due >= before.timerMillis()) {
      store.save(new StoredPatient(state, before.timerMillis()));
      return;
    }
    if (before.timerMillis() != NO_TIMER) {
      timers.deleteEventTimeTimer(VoidNamespace.INSTANCE, before.timerMillis());
    }
    if (due == NO_TIMER) {
      store.clear();
    } else {
      timers.registerEventTimeTimer(VoidNamespace.INSTANCE, due);
      store.save(new StoredPatient(state, due));
    }
  }
}
