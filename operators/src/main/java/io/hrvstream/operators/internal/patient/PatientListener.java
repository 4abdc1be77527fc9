package io.hrvstream.operators.internal.patient;

import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.NewBeats;
import io.hrvstream.operators.internal.timeline.Progress;
import java.util.List;

/**
 * One feature for a patient, such as alerts. A single instance serves all patients in turn, so it
 * keeps nothing of them in its fields beyond the end of a step. It asks a {@link
 * io.hrvstream.operators.internal.state.PatientStorage} for its state when it is made.
 */
public interface PatientListener {
  /** Returns the windows that this listener needs. It is shown those of the others too. */
  default List<WindowGrid> grids() {
    return List.of();
  }

  /** Takes an event's new beats, after the windows that they closed. */
  default void onBeats(Patient patient, NewBeats beats) {}

  /** Returns this listener's analyses of a window, which all listeners are then shown. */
  default List<ProfileWindow> analyze(Patient patient, Emission window) {
    return List.of();
  }

  /**
   * Takes a window that has closed, has gained late beats, or is open while the patient is silent.
   */
  default void onWindow(Patient patient, Emission window, List<ProfileWindow> analyses) {}

  /** Notes that the patient's time may have passed the ends of windows, which were all shown. */
  default void onProgress(Patient patient, Progress before) {}

  /** Notes that every window which an upload has changed was shown. */
  default void onUploadEnded(Patient patient) {}

  /** Notes that the patient has fallen silent, and that their open windows were shown. */
  default void onSilence(Patient patient) {}

  /** Notes that a deadline has come, and is gone. All listeners hear of it, whoever set it. */
  default void onDeadline(Patient patient, String name) {}

  /** Takes what concerns a device's clock, or beats that the timeline has not used. */
  default void onNotice(Patient patient, Notice notice) {}

  /** Notes that all which one event or deadline has caused was shown. */
  default void onStepEnd(Patient patient) {}

  /**
   * Ends what is open, and clears this listener's state and deadlines. The patient has been silent
   * for long, or their {@link Patient#entry} says why.
   */
  void forget(Patient patient);
}
