package io.hrvstream.operators;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.EntryReader;
import io.hrvstream.operators.internal.Listeners;
import io.hrvstream.operators.internal.patient.Doorkeeper;
import io.hrvstream.operators.internal.patient.EventAccounts;
import io.hrvstream.operators.internal.patient.KnownEntry;
import io.hrvstream.operators.internal.patient.ListenerDeadlines;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.patient.PatientMonitor;
import io.hrvstream.operators.internal.patient.PatientState;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.MemoryStorage;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Outcome;
import io.hrvstream.operators.internal.timeline.TimelineState;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.RejectionReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;

/** One patient and their listeners, without Flink. */
public final class MonitoredPatient implements EventAccounts {
  public final MemoryStorage storage = new MemoryStorage();
  public PatientState state = PatientState.EMPTY;
  public final List<RejectionReason> rejections = new ArrayList<>();
  public long settledEvents;
  public long repeatedEvents;
  public long usedBeats;
  public long repeatedBeats;
  public long refusedBeats;
  public long erasedEvents;
  public final List<Outcome> outcomes = new ArrayList<>();

  /** The events of which any beat was used. */
  public final List<Beats> used = new ArrayList<>();

  /** When each of the alerts was emitted. */
  public final List<Long> alertMillis = new ArrayList<>();

  private final List<SpecificRecord> records = new ArrayList<>();
  private final Doorkeeper door = new Doorkeeper(false, () -> true, this);
  private PatientMonitor monitor;
  private long entries;
  private AlertRules rules = AlertRules.defaults();
  private long lastMillis;

  /** Has all of the job's listeners. */
  public MonitoredPatient(Profile... profiles) {
    restart(profiles);
  }

  public MonitoredPatient(HrvSettings settings) {
    restart(settings);
  }

  public MonitoredPatient(Function<PatientStorage, PatientListener> listener) {
    listen(List.of(listener.apply(storage)), TimeRules.defaults());
  }

  /** Goes on with the same state and other profiles. */
  public void restart(Profile... profiles) {
    restart(HrvSettings.of(List.of(profiles)));
  }

  /** Goes on with the state as a checkpoint holds it, and with new listeners. */
  public void restart(HrvSettings settings) {
    ByteWriter out = new ByteWriter(1024);
    state.timeline().write(out);
    state.deadlines().write(out);
    state.entry().write(out);
    ByteReader in = new ByteReader(out.toArray());
    TimelineState timeline = TimelineState.read(in, 2);
    state =
        new PatientState(
            state.timeline() == TimelineState.EMPTY ? TimelineState.EMPTY : timeline,
            ListenerDeadlines.read(in),
            KnownEntry.read(in));
    rules = settings.alertRules();
    listen(Listeners.all(settings, storage), settings.timeRules());
  }

  public void send(List<Beats> events, long arrivalMillis) {
    events.forEach(event -> send(event, arrivalMillis, true));
  }

  public void send(Beats event, long arrivalMillis, boolean keyed) {
    lastMillis = Math.max(lastMillis, arrivalMillis);
    byte[] key = keyed ? event.patientId().getBytes(UTF_8) : null;
    boolean tooFarAhead =
        event.timeMicros() / 1000 - arrivalMillis > TimeRules.defaults().maxClockAhead().toMillis();
    if (tooFarAhead) {
      reject(new DecodedEvent(event, null), RejectionReason.FUTURE_TIME, "");
    }
    DecodedEvent decoded =
        new DecodedEvent(
            event, new ArrivedRecord("beats", 0, 0, arrivalMillis, true, key, null), tooFarAhead);
    if (door.admits(state, decoded)) {
      state = monitor.acceptInOrder(state, decoded);
    }
  }

  /**
   * Takes the fields of an entry but for the id, as JSON with single quotes. Null is a tombstone.
   */
  public void enter(String fields, long arrivalMillis) {
    byte[] payload =
        fields == null
            ? null
            : ("{'patient_id': 'p'" + (fields.isEmpty() ? "" : ", ") + fields + "}")
                .replace('\'', '"')
                .getBytes(UTF_8);
    ArrivedRecord record =
        new ArrivedRecord(
            "patients", 0, entries++, arrivalMillis, true, "p".getBytes(UTF_8), payload);
    KnownEntry entry = new EntryReader(rules, null, "patients").read(record);
    state = monitor.enter("p", state, entry, arrivalMillis, 0);
  }

  /** Sends each event as it ends. */
  public void sendLive(List<Beats> events) {
    sendLive(events, event -> event);
  }

  /** Sends each event as it really ends, in the form that a faulty device gives it. */
  public void sendLive(List<Beats> events, UnaryOperator<Beats> device) {
    events.forEach(event -> send(device.apply(event), event.timeMicros() / 1000, true));
  }

  public void passTime(long arrivalMillis) {
    lastMillis = Math.max(lastMillis, arrivalMillis);
    state = monitor.passTime("p", state, arrivalMillis);
  }

  /** Lets three minutes pass, in which all that waits is decided. */
  public void fallSilent() {
    passTime(lastMillis + 180_000);
  }

  public void inherit(List<Alert> alerts, long untilMillis) {
    state = monitor.inherit("p", state, alerts, untilMillis);
  }

  public void flush() {
    state = monitor.flush("p", state, lastMillis);
  }

  public <T> List<T> records(Class<T> type) {
    return records.stream().filter(type::isInstance).map(type::cast).toList();
  }

  public List<Alert> alerts() {
    return records(Alert.class);
  }

  /** Returns the alerts in short, such as "pause raised" and "pause recovered". */
  public List<String> turns() {
    return alerts().stream().map(MonitoredPatient::turn).toList();
  }

  public static String turn(Alert alert) {
    return alert.getRule()
        + " "
        + Objects.requireNonNullElse(alert.getClearedBecause(), alert.getState());
  }

  @Override
  public void settle(DecodedEvent event, Outcome outcome) {
    settledEvents++;
    outcomes.add(outcome);
    if (outcome.used() > 0) {
      used.add(event.beats());
    }
    repeatedEvents += outcome.used() + outcome.refused() == 0 ? 1 : 0;
    usedBeats += outcome.used();
    repeatedBeats += outcome.repeated();
    refusedBeats += outcome.refused();
  }

  @Override
  public void reject(DecodedEvent event, RejectionReason reason, String detail) {
    rejections.add(reason);
    refusedBeats += event.beats().rrMicros().length;
  }

  @Override
  public void dropErased() {
    erasedEvents++;
  }

  private void listen(List<PatientListener> listeners, TimeRules time) {
    monitor =
        new PatientMonitor(
            listeners,
            time,
            storage,
            (record, arrival) -> {
              records.add(record);
              if (record instanceof Alert) {
                alertMillis.add(arrival);
              }
            },
            this);
  }
}
