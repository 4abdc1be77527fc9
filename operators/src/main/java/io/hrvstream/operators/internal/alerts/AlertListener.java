package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.patient.Notice;
import io.hrvstream.operators.internal.patient.Patient;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.patient.ProfileWindow;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.NewBeats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows a patient's beats, windows and silences to the alert rules. */
public final class AlertListener implements PatientListener {
  /** The deadline at which the signal counts as lost. */
  public static final String SIGNAL_DEADLINE = "signal";

  /** The deadline by which the beats that an earlier run saw have been read again. */
  private static final String TAKEOVER_DEADLINE = "takeover";

  private final RulesInUse rules;
  private final PatientStorage.Value stored;

  /** Null until something in a step needs the patient's state. */
  private @Nullable AlertStep step;

  public AlertListener(AlertRules rules, List<Profile> profiles, PatientStorage storage) {
    this.rules = new RulesInUse(rules, profiles);
    stored = storage.value(PatientAlerts.FORM);
  }

  @Override
  public void onBeats(Patient patient, NewBeats beats) {
    List<RuleInUse> own = rules.of(patient.id());
    hear(patient, own, beats);
    if (concern(own, beats)) {
      stepOf(patient).placedBeats(beats);
    }
  }

  private static boolean concern(List<RuleInUse> own, NewBeats beats) {
    for (RuleInUse use : own) {
      if (Judge.concern(use.rule().watch(), beats)) {
        return true;
      }
    }
    return false;
  }

  private void hear(Patient patient, List<RuleInUse> own, NewBeats beats) {
    for (RuleInUse use : own) {
      if (use.rule().family().equals(Rule.SIGNAL_LOST)) {
        if (!patient.hasDeadline(SIGNAL_DEADLINE)) {
          stepOf(patient)
              .device
              .signalBack(Times.ofMicros(beats.firstMicros()), patient.arrivalMillis());
        }
        patient.setDeadline(SIGNAL_DEADLINE, patient.arrivalMillis() + use.rule().forMillis());
        return;
      }
    }
    patient.cancelDeadline(SIGNAL_DEADLINE);
  }

  @Override
  public void onWindow(Patient patient, Emission window, List<ProfileWindow> analyses) {
    for (ProfileWindow each : analyses) {
      if (window.cause() != Emission.Cause.SILENCE && rules.watch(each.profile())) {
        stepOf(patient).window(Observed.of(each.result(), window.beats()), window.cause());
      }
    }
  }

  @Override
  public void onUploadEnded(Patient patient) {
    stepOf(patient).publishSoon();
  }

  @Override
  public void onSilence(Patient patient) {
    stepOf(patient).publishSoon();
  }

  @Override
  public void onDeadline(Patient patient, String name) {
    if (name.equals(SIGNAL_DEADLINE)) {
      AlertStep now = stepOf(patient);
      now.device.signalLost(now.newestMillis(patient.progress()), patient.arrivalMillis());
      now.publishSoon();
    } else if (name.equals(TAKEOVER_DEADLINE)) {
      stepOf(patient).takeOver();
    }
  }

  @Override
  public void onNotice(Patient patient, Notice notice) {
    if (notice instanceof Notice.UnusedBeats unused) {
      if (concern(rules.of(patient.id()), unused.beats())) {
        stepOf(patient).unusedBeats(unused.beats());
      }
    } else if (notice instanceof Notice.Disowned wrong) {
      stepOf(patient).disown(Times.ofMicros(wrong.fromMicros()), Times.ofMicros(wrong.toMicros()));
    } else if (notice instanceof Notice.MovedBeats moved) {
      stepOf(patient).movedBeats(moved.beats());
      hear(patient, rules.of(patient.id()), moved.beats());
    } else if (notice instanceof Notice.Misplaced) {
      stepOf(patient).doubtTimeline();
    } else if (notice instanceof Notice.PlacedAgain placed) {
      stepOf(patient).placedAgain(Times.ofMicros(placed.micros()));
    } else if (notice instanceof Notice.WrongClock wrong) {
      stepOf(patient)
          .device
          .clockIsWrong(Times.ofMicros(wrong.sinceMicros()), Times.ofMicros(wrong.micros()));
    } else if (notice instanceof Notice.RightClock right) {
      stepOf(patient).device.clockIsRight(Times.ofMicros(right.micros()));
    } else if (notice instanceof Notice.EarlierRun earlier) {
      stepOf(patient).inherit(earlier.alerts());
      patient.setDeadline(TAKEOVER_DEADLINE, patient.arrivalMillis());
    } else if (notice instanceof Notice.InputEnded && patient.hasDeadline(TAKEOVER_DEADLINE)) {
      patient.cancelDeadline(TAKEOVER_DEADLINE);
      stepOf(patient).takeOver();
    }
  }

  @Override
  public void onStepEnd(Patient patient) {
    AlertStep ending = step;
    if (ending != null) {
      step = null;
      stored.change(old -> ending.end(patient.progress(), patient::emit));
    }
  }

  @Override
  public void forget(Patient patient) {
    onStepEnd(patient);
    byte[] left = stepOf(patient).forget(patient.id(), patient.progress(), patient::emit);
    step = null;
    if (left.length == 0) {
      stored.clear();
    } else {
      stored.set(left);
    }
    patient.cancelDeadline(SIGNAL_DEADLINE);
  }

  private AlertStep stepOf(Patient patient) {
    if (step == null) {
      step =
          new AlertStep(
              patient.id(), rules.of(patient.id()), stored.get(), patient.arrivalMillis());
    }
    return step;
  }
}
