package io.hrvstream.operators;

import static io.hrvstream.operators.internal.StoredPatient.NO_TIMER;

import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.EntryReader;
import io.hrvstream.operators.internal.Listeners;
import io.hrvstream.operators.internal.PatientInput;
import io.hrvstream.operators.internal.Signals;
import io.hrvstream.operators.internal.StoredPatient;
import io.hrvstream.operators.internal.patient.Doorkeeper;
import io.hrvstream.operators.internal.patient.KnownEntry;
import io.hrvstream.operators.internal.patient.PatientMonitor;
import io.hrvstream.operators.internal.patient.PatientState;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.accumulators.IntCounter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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
    implements OneInputStreamOperator<PatientInput, WindowResult>,
        Triggerable<String, VoidNamespace> {
  private static final long serialVersionUID = 1L;

  private static final Logger LOG = LoggerFactory.getLogger(PatientWindows.class);

  /** How much later the timer of a patient whose work is put off comes again. */
  private static final long AGAIN_MILLIS = 30_000;

  private final HrvSettings settings;
  private final @Nullable SchemaRegistry registry;
  private final @Nullable EarlierAlerts earlier;
  private final @Nullable PatientEntries entries;
  private transient boolean restored;

  private transient PatientStore store;
  private transient InternalTimerService<VoidNamespace> timers;
  private transient WindowMetrics accounts;
  private transient ResultStreams results;
  private transient Doorkeeper door;
  private transient long warningPatients;
  private transient PatientMonitor monitor;
  private transient IntCounter flushed;
  private transient DueWork due;
  private transient Census census;

  PatientWindows(
      HrvSettings settings,
      @Nullable SchemaRegistry registry,
      @Nullable EarlierAlerts earlier,
      @Nullable PatientEntries entries) {
    this.registry = registry;
    this.entries = entries;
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
    results = new ResultStreams(output, accounts);
    flushed = getRuntimeContext().getIntCounter(Signals.FLUSHED_SUBTASKS);
    KeyedStorage storage = new KeyedStorage(getRuntimeContext());
    monitor =
        new PatientMonitor(
            Listeners.all(settings, storage), settings.timeRules(), storage, results, results);
    StateVersionGuard.check(getOperatorStateBackend(), storage.forms());
    WindowLengthGuard.check(getOperatorStateBackend(), monitor.grids());
    TaskInfo task = getRuntimeContext().getTaskInfo();
    long limit = (settings.maxPatients() - 1L) / task.getNumberOfParallelSubtasks() + 1;
    warningPatients = (long) Math.ceil(Signals.WARNING_SHARE * (double) limit);

    accounts.gauge(Signals.PATIENT_LIMIT, () -> limit);
    due = new DueWork(getProcessingTimeService(), this::passTime);
    census = new Census(getOperatorStateBackend(), task);
    door = new Doorkeeper(settings.onlyEnrolled(), () -> census.followed() < limit, results);
    Set<String> deleted = countRestored();
    accounts.gauge(Signals.PATIENTS, census::followed);
    accounts.gauge("active_patients", census::active);
    StartUp start = new StartUp(task, monitor, this::change);
    if (entries != null) {
      EntryReader reader = new EntryReader(settings.alertRules(), registry, entries.topic());
      int bad = start.readEntries(entries, reader, deleted);
      accounts.gauge(Signals.BAD_ENTRIES, () -> bad);
    }
    if (!restored && earlier != null) {
      start.inherit(earlier);
    }
  }

  /** Returns the patients whose entry was deleted. It loads all only if the census cannot tell. */
  private Set<String> countRestored() throws IOException {
    Set<String> deleted = new HashSet<>();
    if (census.isEmpty() || census.deleted() > 0) {
      census.clear();
      for (String patientId : store.patientIds()) {
        setCurrentKey(patientId);
        PatientState state = store.load().state();
        census.count(patientId, PatientState.EMPTY, state);
        if (Census.isDeleted(state)) {
          deleted.add(patientId);
        }
      }
    }
    if (census.withEntry() > 0 && entries == null) {
      throw new SuppressRestartsException(
          new IllegalStateException(
              "The state holds patients' entries, but their topic cannot be read. Grant the right Read on it."));
    }
    return deleted;
  }

  private void change(String patientId, UnaryOperator<PatientState> step) {
    try {
      setCurrentKey(patientId);
      StoredPatient before = store.load();
      PatientState after = step.apply(before.state());
      save(before, after);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    store.writeOut();
    census.writeOut();
  }

  @Override
  public void processElement(StreamRecord<PatientInput> element) throws Exception {
    PatientInput input = element.getValue();
    due.finish(input.patientId());
    StoredPatient before = store.load();
    PatientState state = before.state();
    if (input instanceof DecodedEvent event) {
      if (door.admits(state, event)) {
        save(
            before,
            earlier == null ? monitor.accept(state, event) : monitor.acceptInOrder(state, event));
      }
    } else if (input instanceof PatientInput.Entry news) {
      KnownEntry entry = news.entry();
      save(before, monitor.enter(news.patientId(), state, entry, entry.sinceMillis(), 0));
    } else if (input instanceof PatientInput.Refusal refusal) {
      if (state.entry().erases(refusal.origin().arrivalMillis())) {
        results.dropErased();
      } else {
        results.refuse(refusal);
      }
    }
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    PatientState state = store.load().state();
    long now = timer.getTimestamp();
    StoredPatient before = new StoredPatient(state, NO_TIMER);
    if (state.nextDeadlineMillis() > now) {
      save(before, state);
    } else if (due.putsOff(timer.getKey(), state.timeline().nextDeadlineMillis() <= now)) {
      // A restored job has lost the queue, and finds the work by this timer.
      long again = timers.currentWatermark() + AGAIN_MILLIS;
      timers.registerEventTimeTimer(VoidNamespace.INSTANCE, again);
      store.save(new StoredPatient(state, again));
    } else {
      save(before, monitor.passTime(timer.getKey(), state, now));
    }
  }

  private void passTime(String patientId) {
    change(patientId, state -> monitor.passTime(patientId, state, timers.currentWatermark()));
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
    throw new IllegalStateException("No timer is ever set on processing time.");
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() < Signals.FLUSH_WATERMARK) {
      due.newWatermark();
      super.processWatermark(mark);
      return;
    }
    due.finishAll();
    for (String patientId : store.patientIds()) {
      setCurrentKey(patientId);
      StoredPatient before = store.load();
      if (before.state().isFollowed()) {
        save(before, monitor.flush(patientId, before.state(), System.currentTimeMillis()));
      }
    }
    output.emitWatermark(mark);
    if (flushed.getLocalValuePrimitive() == 0) {
      flushed.add(1);
    }
  }

  /** A timer that is too early stays, and is set anew when it fires. That spares one per event. */
  private void save(StoredPatient before, PatientState state) throws IOException {
    count(before.state(), state);
    long next = state.nextDeadlineMillis();
    if (next != NO_TIMER && next >= before.timerMillis()) {
      store.save(new StoredPatient(state, before.timerMillis()));
      return;
    }
    if (before.timerMillis() != NO_TIMER) {
      timers.deleteEventTimeTimer(VoidNamespace.INSTANCE, before.timerMillis());
    }
    if (next != NO_TIMER) {
      timers.registerEventTimeTimer(VoidNamespace.INSTANCE, next);
    }
    if (next == NO_TIMER && !state.entry().exists()) {
      store.clear();
    } else {
      store.save(new StoredPatient(state, next));
    }
  }

  private void count(PatientState before, PatientState after) {
    census.count((String) getCurrentKey(), before, after);
    if (census.followed() >= warningPatients) {
      warningPatients = Long.MAX_VALUE;
      LOG.warn(
          "The job is near its limit of {} patients, past which new ones without an entry are rejected.",
          settings.maxPatients());
    }
  }
}
