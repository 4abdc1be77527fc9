package io.hrvstream.operators.internal;

import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.internal.alerts.AlertListener;
import io.hrvstream.operators.internal.daily.DailyListener;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.windows.WindowListener;
import java.util.List;

/** Names every feature that the job has for a patient. */
public final class Listeners {
  private Listeners() {}

  /** Returns the listeners in the order in which they hear of each thing. */
  public static List<PatientListener> all(HrvSettings settings, PatientStorage storage) {
    return List.of(
        new AlertListener(settings.alertRules(), settings.profiles(), storage),
        new WindowListener(settings.profiles(), storage),
        new DailyListener(settings.dayZone(), storage));
  }
}
