package io.hrvstream.operators.internal.patient;

import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Outcome;
import io.hrvstream.operators.internal.timeline.Timeline;
import io.hrvstream.operators.internal.timeline.TimelineState;
import io.hrvstream.schemas.Beats;
import java.util.List;

/**
 * Takes one patient at a time through their events and the passing of time. Their {@link Timeline}
 * decides which beats are new and cuts windows, and listeners make the results. Each method takes a
 * patient's state and returns the new one. Not thread-safe.
 */
public final class PatientMonitor {
  private final List<PatientListener> listeners;
  private final Timeline timeline;
  private final PatientOutput output;

  /**
   * A patient after an event.
   *
   * @param state what to keep
   * @param outcome what became of the event's beats
   */
  public record Accepted(PatientState state, Outcome outcome) {}

  public PatientMonitor(
      List<PatientListener> listeners,
      TimeRules rules,
      PatientStorage storage,
      PatientOutput output) {
    this.listeners = List.copyOf(listeners);
    this.timeline = new Timeline(Broadcast.gridsOf(listeners), rules, storage);
    this.output = output;
  }

  /** Returns the windows for which beats are kept. */
  public List<WindowGrid> grids() {
    return Broadcast.gridsOf(listeners);
  }

  /**
   * Does what was due before an event arrived, so that a backlog equals live reading, and takes it.
   */
  public Accepted accept(PatientState before, Beats beats, long arrivalMillis) {
    PatientState state = passTime(beats.patientId(), before, arrivalMillis);
    Broadcast all = begin(beats.patientId(), state, arrivalMillis);
    TimelineState next = timeline.append(state.timeline(), beats, arrivalMillis);
    Outcome outcome;
    if (next == null) {
      timeline.open(state.timeline(), all);
      outcome = timeline.accept(beats, arrivalMillis);
      next = timeline.close();
      all.progress(next.progress());
    } else {
      outcome = new Outcome(beats.rrMicros().length, 0, 0, 0, 0);
      all.patient().progress = next.progress();
    }
    if (outcome.used() > 0) {
      all.beats(beats);
    }
    return new Accepted(new PatientState(next, all.patient().deadlines), outcome);
  }

  /** Does all that is due by an arrival time, in the order of the deadlines. */
  public PatientState passTime(String patientId, PatientState before, long arrivalMillis) {
    PatientState state = before;
    while (state.nextDeadlineMillis() <= arrivalMillis) {
      long due = state.nextDeadlineMillis();
      Broadcast all = begin(patientId, state, due);
      TimelineState next = state.timeline();
      if (next.nextDeadlineMillis() > due) {
        all.nextDeadline();
      } else if (next.isActive()) {
        next = change(next, all, () -> timeline.passTime(due));
      } else {
        all.forget();
        timeline.forget();
        next = TimelineState.EMPTY;
      }
      state = new PatientState(next, all.patient().deadlines);
    }
    return state;
  }

  /** Emits every window with news, as if the patient had fallen silent. */
  public PatientState flush(String patientId, PatientState state, long arrivalMillis) {
    Broadcast all = begin(patientId, state, arrivalMillis);
    return state.timeline().isActive()
        ? new PatientState(change(state.timeline(), all, timeline::flush), all.patient().deadlines)
        : state;
  }

  private TimelineState change(TimelineState active, Broadcast all, Runnable step) {
    timeline.open(active, all);
    step.run();
    TimelineState next = timeline.close();
    if (!next.isActive()) {
      all.silence();
    }
    return next;
  }

  private Broadcast begin(String patientId, PatientState state, long arrivalMillis) {
    Patient patient = new Patient(patientId, state, output);
    patient.arrivalMillis = arrivalMillis;
    return new Broadcast(listeners, patient);
  }
}
