package io.hrvstream.operators.internal.daily;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.patient.Patient;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.patient.ProfileWindow;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.Emission.Cause;
import io.hrvstream.operators.internal.timeline.Progress;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Sums a patient's 5-minute segments up to days, and emits each day when it has ended or changed.
 */
public final class DailyListener implements PatientListener {
  private final DailyEngine engine;
  private final ZoneId usualZone;
  private final PatientStorage.Value state;

  public DailyListener(ZoneId usualZone, PatientStorage storage) {
    this(usualZone, storage, SegmentObserver.NONE);
  }

  DailyListener(ZoneId usualZone, PatientStorage storage, SegmentObserver observer) {
    engine = new DailyEngine(observer);
    this.usualZone = usualZone;
    state = storage.value(Days.FORM);
  }

  @Override
  public List<WindowGrid> grids() {
    return List.of(DailyEngine.GRID);
  }

  @Override
  public void onWindow(Patient patient, Emission window, List<ProfileWindow> analyses) {
    if (window.cause() != Cause.UNPLACED
        && DailyEngine.isSegment(window.startMicros(), window.endMicros())) {
      boolean settled = window.cause() != Cause.SILENCE && window.settled().getAsBoolean();
      Analysis reusable =
          analyses.stream()
              .filter(each -> DailyEngine.canReuse(each.profile()))
              .findFirst()
              .map(ProfileWindow::analysis)
              .orElse(null);
      ZoneId zone = patient.entry().zoneOr(usualZone);
      state.change(
          old ->
              engine.segment(old, window.beats(), window.startMicros(), zone, reusable, settled));
    }
  }

  @Override
  public void onProgress(Patient patient, Progress before) {
    if (DailyEngine.endsSegment(before, patient.progress())) {
      emit(patient, false);
    }
  }

  @Override
  public void onUploadEnded(Patient patient) {
    emit(patient, false);
  }

  @Override
  public void onSilence(Patient patient) {
    emit(patient, true);
  }

  @Override
  public void forget(Patient patient) {
    state.clear();
  }

  /** Returns the sums of the segments that may yet change, by their start. */
  Map<Long, Sums> unsettled() {
    Map<Long, Sums> segments = new TreeMap<>();
    new Days(state.get()).all().forEach(day -> day.unsettledInto(segments));
    return segments;
  }

  private void emit(Patient patient, boolean silent) {
    Progress progress = patient.progress();
    state.change(
        old ->
            engine.emit(
                old, patient.id(), progress, patient.finalWindows(), silent, patient::emit));
  }
}
