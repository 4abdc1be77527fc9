package io.hrvstream.operators.internal.windows;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.detrend.RestingScale;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.patient.Patient;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.patient.ProfileWindow;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.Emission;
import java.util.ArrayList;
import java.util.List;

/**
 * Has each profile analyse its windows, and emits their records. It keeps the resting scales, and
 * the judgements of the beats that the next windows share.
 */
public final class WindowListener implements PatientListener {
  private final List<WindowAnalyzer> analyzers;

  /** By profile. They are there even if no profile learns, so that an earlier run's get cleared. */
  private final PatientStorage.Entries<String> restingScales;

  private final PatientStorage.Entries<String> overlaps;

  public WindowListener(List<Profile> profiles, PatientStorage storage) {
    analyzers = profiles.stream().map(WindowAnalyzer::new).toList();
    restingScales = storage.entries(LearntRest.FORM, String.class);
    overlaps = storage.entries(OverlapMemory.FORM, String.class);
  }

  @Override
  public List<WindowGrid> grids() {
    return analyzers.stream().map(analyzer -> analyzer.profile().grid()).toList();
  }

  @Override
  public List<ProfileWindow> analyze(Patient patient, Emission window) {
    List<ProfileWindow> analyses = new ArrayList<>(analyzers.size());
    for (WindowAnalyzer analyzer : analyzers) {
      if (analyzer.covers(window.startMicros(), window.endMicros())) {
        analyses.add(
            analyzer.of(
                patient.id(),
                window.beats(),
                window.startMicros(),
                window.endMicros(),
                window.revision(),
                learn(analyzer, window),
                window.revision() == 0
                    ? OverlapMemory.in(overlaps, analyzer.profile().name())
                    : OverlapMemory.NONE));
      }
    }
    return analyses;
  }

  @Override
  public void onWindow(Patient patient, Emission window, List<ProfileWindow> analyses) {
    if (window.revision() != Emission.UNCHANGED) {
      analyses.forEach(each -> patient.emit(each.result()));
    }
  }

  @Override
  public void forget(Patient patient) {
    restingScales.clear();
    overlaps.clear();
  }

  /** Learns what a window has to teach, and returns the scale to analyse it with. */
  private RestingScale learn(WindowAnalyzer analyzer, Emission window) {
    if (!analyzer.learnsRestingScale() || window.cause() == Emission.Cause.UNPLACED) {
      return RestingScale.NONE;
    }
    String profile = analyzer.profile().name();
    LearntRest known = LearntRest.unpack(restingScales.get(profile));
    LearntRest learnt =
        analyzer.learn(known, window.beats(), window.startMicros(), window.endMicros());
    if (learnt.untilMicros() != known.untilMicros()) {
      restingScales.put(profile, learnt.pack());
    }
    return learnt.scale();
  }
}
