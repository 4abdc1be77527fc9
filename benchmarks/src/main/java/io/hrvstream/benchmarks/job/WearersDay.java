package io.hrvstream.benchmarks.job;

import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.Listeners;
import io.hrvstream.operators.internal.patient.EventAccounts;
import io.hrvstream.operators.internal.patient.PatientMonitor;
import io.hrvstream.operators.internal.patient.PatientState;
import io.hrvstream.operators.internal.state.MemoryStorage;
import io.hrvstream.recordings.internal.simulation.Fleet;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One simulated wearer after a day: the job's state of them, and the events that they send next.
 *
 * @param values the states that hold one array, by name
 * @param maps the others
 */
record WearersDay(
    PatientState state,
    Map<String, byte[]> values,
    Map<String, Map<Object, byte[]>> maps,
    List<Beats> next) {
  private static final Duration DAY = Duration.ofHours(25);

  /** Takes wearers of the mixed fleet through the job's own code, up to a time. */
  static List<WearersDay> simulate(int wearers, HrvSettings settings, Instant end, Duration after) {
    Fleet fleet = Fleet.mixed(1, wearers, end.minus(DAY), 30);
    Map<String, List<Beats>> events = new TreeMap<>();
    for (Beats event = fleet.next().beats();
        event.timeMicros() / 1000 < end.plus(after).toEpochMilli();
        event = fleet.next().beats()) {
      events.computeIfAbsent(event.patientId(), id -> new ArrayList<>()).add(event);
    }
    return events.values().parallelStream()
        .map(own -> of(own, settings, end.toEpochMilli()))
        .toList();
  }

  private static WearersDay of(List<Beats> events, HrvSettings settings, long endMillis) {
    MemoryStorage storage = new MemoryStorage();
    PatientMonitor monitor =
        new PatientMonitor(
            Listeners.all(settings, storage),
            settings.timeRules(),
            storage,
            (record, arrival) -> {},
            EventAccounts.NONE);
    PatientState state = PatientState.EMPTY;
    int sent = 0;
    for (; events.get(sent).timeMicros() / 1000 < endMillis; sent++) {
      Beats event = events.get(sent);
      ArrivedRecord origin =
          new ArrivedRecord(Topics.BEATS, 0, 0, event.timeMicros() / 1000, true, null, null);
      state = monitor.accept(state, new DecodedEvent(event, origin));
    }
    return new WearersDay(
        state, storage.values(), storage.maps(), List.copyOf(events.subList(sent, events.size())));
  }
}
