package io.hrvstream.operators.internal.patient;

import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.NewBeats;
import io.hrvstream.operators.internal.timeline.Progress;
import io.hrvstream.operators.internal.timeline.WindowSink;
import java.util.ArrayList;
import java.util.List;

/** Tells every listener what happens to one patient, whether the beats are live or from a file. */
record Broadcast(List<PatientListener> listeners, Patient patient) implements WindowSink {
  static List<WindowGrid> gridsOf(List<PatientListener> listeners) {
    return listeners.stream().flatMap(listener -> listener.grids().stream()).distinct().toList();
  }

  @Override
  public void beats(NewBeats beats) {
    for (PatientListener listener : listeners) {
      listener.onBeats(patient, beats);
    }
  }

  @Override
  public void accept(Emission window) {
    List<ProfileWindow> analyses = new ArrayList<>();
    listeners.forEach(listener -> analyses.addAll(listener.analyze(patient, window)));
    listeners.forEach(listener -> listener.onWindow(patient, window, analyses));
  }

  void progress(Progress reached) {
    Progress before = patient.progress;
    patient.progress = reached;
    listeners.forEach(listener -> listener.onProgress(patient, before));
  }

  @Override
  public void uploadEnded() {
    listeners.forEach(listener -> listener.onUploadEnded(patient));
  }

  void silence() {
    listeners.forEach(listener -> listener.onSilence(patient));
  }

  /** Lets the earliest of the listeners' deadlines come, and returns its name. */
  String nextDeadline() {
    String name = patient.deadlines.nextName();
    patient.arrivalMillis = patient.deadlines.nextMillis();
    patient.cancelDeadline(name);
    listeners.forEach(listener -> listener.onDeadline(patient, name));
    return name;
  }

  void notice(Notice notice) {
    listeners.forEach(listener -> listener.onNotice(patient, notice));
  }

  void endStep() {
    for (PatientListener listener : listeners) {
      listener.onStepEnd(patient);
    }
  }

  void forget() {
    listeners.forEach(listener -> listener.forget(patient));
  }
}
