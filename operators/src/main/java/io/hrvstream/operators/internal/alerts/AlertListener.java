package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.daily.GoodNights;
import io.hrvstream.operators.internal.patient.KnownEntry;
import io.hrvstream.operators.internal.patient.Notice;
import io.hrvstream.operators.internal.patient.Patient;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.patient.ProfileWindow;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.NewBeats;
import io.hrvstream.schemas.Alert;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows a patient's beats, windows and silences to the alert rules. */
public final class AlertListener implements PatientListener {
  /** The deadline at which the signal counts as lost. */
  public static final String SIGNAL_DEADLINE = "signal";

  /** The deadline by which the beats that an earlier run saw have been read again. */
  private static final String TAKEOVER_DEADLINE = "takeover";

  private static final String PAUSE_END_DEADLINE = "pause-end";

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
    List<RuleInUse> own = rulesOf(patient);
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
    long limit = silenceLimit(own);
    if (limit == 0) {
      patient.cancelDeadline(SIGNAL_DEADLINE);
      return;
    }
    if (!patient.hasDeadline(SIGNAL_DEADLINE)) {
      stepOf(patient)
          .device
          .signalBack(Times.ofMicros(beats.firstMicros()), patient.arrivalMillis());
    }
    patient.setDeadline(SIGNAL_DEADLINE, patient.arrivalMillis() + limit);
  }

  /** Returns after how long a signal counts as lost, or 0 if it never does. */
  private static long silenceLimit(List<RuleInUse> own) {
    for (RuleInUse use : own) {
      if (use.rule().family().equals(Rule.SIGNAL_LOST)) {
        return use.rule().forMillis();
      }
    }
    return 0;
  }

  private void changeEntry(Patient patient, Notice.EntryChanged change) {
    KnownEntry entry = patient.entry();
    long now = patient.arrivalMillis();
    long limit = silenceLimit(rulesOf(patient));
    long before = silenceLimit(rules.of(patient.id(), change.before()));
    if (limit == 0) {
      patient.cancelDeadline(SIGNAL_DEADLINE);
    } else if (limit != before && patient.hasDeadline(SIGNAL_DEADLINE)) {
      patient.setDeadline(
          SIGNAL_DEADLINE, Math.max(now, patient.deadline(SIGNAL_DEADLINE) - before + limit));
    }
    patient.cancelDeadline(PAUSE_END_DEADLINE);
    if (now < entry.pausedUntilMillis()) {
      patient.setDeadline(PAUSE_END_DEADLINE, entry.pausedUntilMillis());
    } else if (entry.isEnrolled()) {
      expectBeats(patient, Math.max(entry.expectedMillis(), change.silentMillis()));
    }
    stepOf(patient).publishSoon();
  }

  /** Has a patient's silence counted from a time on, unless it is already counted or alerted. */
  private void expectBeats(Patient patient, long sinceMillis) {
    long limit = silenceLimit(rulesOf(patient));
    if (limit > 0
        && !patient.hasDeadline(SIGNAL_DEADLINE)
        && stepOf(patient).device.lostSignal().isEmpty()) {
      patient.setDeadline(SIGNAL_DEADLINE, Math.max(patient.arrivalMillis(), sinceMillis + limit));
    }
  }

  @Override
  public void onWindow(Patient patient, Emission window, List<ProfileWindow> analyses) {
    for (ProfileWindow each : analyses) {
      if (window.cause() != Emission.Cause.SILENCE && isWatched(rulesOf(patient), each.profile())) {
        stepOf(patient).window(Observed.of(each.result(), window.beats()), window.cause());
      }
    }
  }

  private static boolean isWatched(List<RuleInUse> own, Profile profile) {
    for (RuleInUse use : own) {
      if (use.profile().equals(profile.name())) {
        return true;
      }
    }
    return false;
  }

  /** Takes the patient's good nights, within a step in which one may have changed. */
  public void onNights(Patient patient, GoodNights nights) {
    stepOf(patient).nights(nights, patient.progress());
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
      now.device.signalLost(
          now.newestMillis(patient.progress()),
          patient.entry().expectedMillis(),
          patient.arrivalMillis());
      now.publishSoon();
    } else if (name.equals(TAKEOVER_DEADLINE)) {
      takeOver(patient);
    } else if (name.equals(PAUSE_END_DEADLINE)) {
      expectBeats(patient, patient.arrivalMillis());
      stepOf(patient).publishSoon();
    }
  }

  private void takeOver(Patient patient) {
    patient.cancelDeadline(TAKEOVER_DEADLINE);
    stepOf(patient).takeOver();
    if (!stepOf(patient).device.lostSignal().isEmpty()) {
      // The next beat clears that alert only if no silence is being counted.
      patient.cancelDeadline(SIGNAL_DEADLINE);
    }
  }

  @Override
  public void onNotice(Patient patient, Notice notice) {
    if (notice instanceof Notice.UnusedBeats unused) {
      if (concern(rulesOf(patient), unused.beats())) {
        stepOf(patient).unusedBeats(unused.beats());
      }
    } else if (notice instanceof Notice.Disowned wrong) {
      stepOf(patient).disown(Times.ofMicros(wrong.fromMicros()), Times.ofMicros(wrong.toMicros()));
    } else if (notice instanceof Notice.MovedBeats moved) {
      stepOf(patient).movedBeats(moved.beats());
      hear(patient, rulesOf(patient), moved.beats());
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
      takeOver(patient);
    } else if (notice instanceof Notice.EntryChanged change) {
      changeEntry(patient, change);
    }
  }

  @Override
  public void onStepEnd(Patient patient) {
    AlertStep ending = step;
    if (ending != null) {
      step = null;
      stored.change(old -> ending.end(patient.progress(), labelled(patient)));
    }
  }

  @Override
  public void forget(Patient patient) {
    onStepEnd(patient);
    byte[] left =
        stepOf(patient)
            .forget(patient.id(), patient.entry(), patient.progress(), labelled(patient));
    step = null;
    if (left.length == 0) {
      stored.clear();
    } else {
      stored.set(left);
    }
    if (!patient.entry().isEnrolled()) {
      patient.cancelDeadline(SIGNAL_DEADLINE);
      patient.cancelDeadline(PAUSE_END_DEADLINE);
    }
    if (Ending.of(patient.entry().status()) != Ending.FORGOTTEN) {
      patient.cancelDeadline(TAKEOVER_DEADLINE);
    }
  }

  private List<RuleInUse> rulesOf(Patient patient) {
    return rules.of(patient.id(), patient.entry());
  }

  private static Consumer<Alert> labelled(Patient patient) {
    return alert -> {
      alert.setLabels(patient.entry().labels());
      patient.emit(alert);
    };
  }

  private AlertStep stepOf(Patient patient) {
    if (step == null) {
      step =
          new AlertStep(
              patient.id(),
              rulesOf(patient),
              stored.get(),
              patient.arrivalMillis(),
              patient.entry().isPausedAt(patient.arrivalMillis()));
    }
    return step;
  }
}
