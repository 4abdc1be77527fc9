package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.patient.Patient;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.patient.ProfileWindow;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.Emission.Cause;
import io.hrvstream.schemas.Beats;
import java.util.List;

/** Shows a patient's windows and silences to the alert rules, and keeps their episodes. */
public final class AlertListener implements PatientListener {
  /** The deadline at which the signal counts as lost. */
  public static final String SIGNAL_DEADLINE = "signal";

  private final AlertEngine engine;
  private final PatientStorage.Value state;

  public AlertListener(AlertRules rules, List<Profile> profiles, PatientStorage storage) {
    engine = new AlertEngine(rules, profiles);
    state = storage.value(PatientAlerts.FORM);
  }

  @Override
  public void onBeats(Patient patient, Beats beats) {
    long limit = engine.signalLimitMillis(patient.id());
    if (limit == Long.MAX_VALUE) {
      patient.cancelDeadline(SIGNAL_DEADLINE);
      return;
    }
    if (!patient.hasDeadline(SIGNAL_DEADLINE)) {
      long firstBeat = beats.startMicros() + beats.rrMicros()[0];
      state.change(
          old ->
              engine.signalBack(
                  old, patient.id(), firstBeat, patient.arrivalMillis(), patient::emit));
    }
    patient.setDeadline(SIGNAL_DEADLINE, patient.arrivalMillis() + limit);
  }

  @Override
  public void onDeadline(Patient patient, String name) {
    long limit = engine.signalLimitMillis(patient.id());
    if (name.equals(SIGNAL_DEADLINE) && limit != Long.MAX_VALUE) {
      long lastBeat = patient.progress().newest();
      long lastArrival = patient.arrivalMillis() - limit;
      state.change(
          old -> engine.signalLost(old, patient.id(), lastBeat, lastArrival, patient::emit));
    }
  }

  @Override
  public void onWindow(Patient patient, Emission window, List<ProfileWindow> analyses) {
    for (ProfileWindow each : analyses) {
      if (!engine.watches(each.profile())) {
        continue;
      }
      if (window.cause() == Cause.CLOSED) {
        state.change(
            old ->
                engine.closed(
                    old, each.result(), window.beats(), patient.arrivalMillis(), patient::emit));
      } else if (window.cause() == Cause.LATE_BEATS && window.revision() == 0) {
        state.change(old -> engine.late(old, each.result(), window.beats(), patient::emit));
      }
    }
  }

  @Override
  public void onUploadEnded(Patient patient) {
    state.change(old -> engine.uploadEnded(old, patient.id(), patient::emit));
  }

  @Override
  public void forget(Patient patient) {
    engine.departed(state.get(), patient.id(), patient::emit);
    state.clear();
    patient.cancelDeadline(SIGNAL_DEADLINE);
  }
}
