package io.hrvstream.operators.internal.daily;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Details;
import io.hrvstream.analysis.outliers.Artefact;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.quality.internal.ReceivedWindow;
import io.hrvstream.analysis.quality.internal.Screening;
import io.hrvstream.analysis.rates.internal.Pulse;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.internal.Provenance;
import io.hrvstream.analysis.series.internal.WindowBeats;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A segment's beats after the robust method has corrected and judged them.
 *
 * @param received the intervals as they came
 * @param corrected the intervals after repair
 * @param found how many beats of a kind were found
 * @param reasons why the quality is not good, and perhaps why an analysis gave no index
 * @param noiseMillis an optical sensor's timing noise, or 0
 * @param pulse its rate, if cleaning has taken a slow or a fast run out
 * @param provenance its sensor and its activity
 */
record Segment(
    WindowBeats received,
    WindowBeats corrected,
    ToIntFunction<Artefact> found,
    Quality quality,
    List<Reason> reasons,
    double noiseMillis,
    @Nullable Pulse pulse,
    Provenance provenance) {
  /** Screens the beats, unless an analysis of them with the robust method has done so. */
  static Segment of(
      IntervalSeries beats, long startMicros, @Nullable Analysis known, Screening screening) {
    ReceivedWindow window =
        ReceivedWindow.of(beats, startMicros, startMicros + DailyEngine.GRID.lengthMicros());
    WindowBeats received = window.beats();
    int longIntervals = window.provenance().longIntervals();
    // Detrending can give this reason too, and then the verdict is not that of screening alone.
    if (known != null && !known.reasons().contains(Reason.IMPLAUSIBLE_INTERVALS)) {
      return new Segment(
          received,
          known.correctedShare() == 0 ? received : corrected(known.details()),
          known::count,
          known.quality(),
          known.reasons(),
          known.timingNoiseMillis().orElse(0),
          Pulse.of(beats, known.beats() - known.count(Artefact.NONE) + longIntervals),
          window.provenance());
    }
    Screening.Result result = screening.screen(window);
    return new Segment(
        received,
        result.correction().beats(),
        result.correction()::count,
        result.verdict().quality(),
        result.verdict().reasons(),
        result.rmssd().noiseMillis() > 0 ? result.rmssd().noiseMillis() : 0,
        Pulse.of(beats, result.correction().correctedCount() + longIntervals),
        window.provenance());
  }

  int count(Artefact kind) {
    return found.applyAsInt(kind);
  }

  private static WindowBeats corrected(Details details) {
    List<Details.Corrected> beats = details.corrected();
    double[] endSeconds = new double[beats.size()];
    double[] rrMillis = new double[beats.size()];
    boolean[] afterGap = new boolean[beats.size()];
    boolean[] invented = new boolean[beats.size()];
    for (int i = 0; i < beats.size(); i++) {
      endSeconds[i] = beats.get(i).timeSeconds();
      rrMillis[i] = beats.get(i).rrMillis();
      afterGap[i] = beats.get(i).afterGap();
      invented[i] = details.isPlaceholder(i);
    }
    return new WindowBeats(endSeconds, rrMillis, afterGap, invented);
  }
}
