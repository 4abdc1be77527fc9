package io.hrvstream.operators;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.Listeners;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.patient.PatientMonitor;
import io.hrvstream.operators.internal.patient.PatientState;
import io.hrvstream.operators.internal.state.MemoryStorage;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.schemas.Beats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;

/** One patient and their listeners, without Flink. */
public final class MonitoredPatient {
  public final MemoryStorage storage = new MemoryStorage();
  public PatientState state = PatientState.EMPTY;

  private final List<SpecificRecord> records = new ArrayList<>();
  private PatientMonitor monitor;

  /** Has all of the job's listeners. */
  public MonitoredPatient(Profile... profiles) {
    restart(profiles);
  }

  public MonitoredPatient(Function<PatientStorage, PatientListener> listener) {
    listen(List.of(listener.apply(storage)));
  }

  /** Goes on with the same state and other profiles. */
  public void restart(Profile... profiles) {
    listen(Listeners.all(HrvSettings.of(List.of(profiles)), storage));
  }

  public void send(List<Beats> events, long arrivalMillis) {
    events.forEach(event -> state = monitor.accept(state, event, arrivalMillis).state());
  }

  /** Sends each event as it ends. */
  public void sendLive(List<Beats> events) {
    events.forEach(event -> send(List.of(event), event.timeMicros() / 1000));
  }

  public void passTime(long arrivalMillis) {
    state = monitor.passTime("p", state, arrivalMillis);
  }

  public <T> List<T> records(Class<T> type) {
    return records.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private void listen(List<PatientListener> listeners) {
    monitor =
        new PatientMonitor(
            listeners, TimeRules.defaults(), storage, (record, arrival) -> records.add(record));
  }
}
