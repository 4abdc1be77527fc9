package io.hrvstream.operators.internal.daily;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.quality.internal.Screening;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.timeline.Progress;
import io.hrvstream.schemas.DailySummary;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds a patient's days from 5-minute segments. The caller keeps the state, which is empty at
 * first. Each method returns the new state, or the very same array if nothing has changed.
 */
final class DailyEngine {
  /** The segments. Each belongs to the day in which it starts. */
  static final WindowGrid GRID = new WindowGrid(300, 300);

  private final Screening screening = new Screening();
  private final SegmentObserver observer;

  DailyEngine(SegmentObserver observer) {
    this.observer = observer;
  }

  /** Tells whether a patient's time has passed the end of a segment. */
  static boolean endsSegment(Progress before, Progress now) {
    long length = GRID.lengthMicros();
    return Math.floorDiv(now.closedUntil(), length) > Math.floorDiv(before.closedUntil(), length);
  }

  /** Returns a zone under the name that records give it. */
  static ZoneId named(ZoneId zone) {
    return zone.equals(ZoneOffset.UTC) ? ZoneId.of("UTC") : zone;
  }

  static boolean isSegment(long startMicros, long endMicros) {
    return endMicros - startMicros == GRID.lengthMicros() && startMicros % GRID.stepMicros() == 0;
  }

  /** Tells whether a profile's analysis of a segment spares screening its beats again. */
  static boolean canReuse(Profile profile) {
    return "robust".equals(profile.settings().get("outliers"));
  }

  /**
   * Takes the whole present content of a segment. Segments may come in any order, and again.
   *
   * @param zone that of its day, if it is the first segment of one
   * @param reusable the analysis of this very window by a profile that {@link #canReuse} accepts
   * @param settled whether it can gain no more beats, so that later versions are ignored
   */
  byte[] segment(
      byte[] state,
      IntervalSeries beats,
      long startMicros,
      ZoneId zone,
      @Nullable Analysis reusable,
      boolean settled) {
    Days days = new Days(state);
    IntervalSeries own = beats.slice(startMicros, startMicros + GRID.lengthMicros());
    if (own.size() == 0 || days.hasFreed(startMicros)) {
      return state;
    }
    Sums sums = SegmentSums.of(Segment.of(own, startMicros, reusable, screening));
    return days.at(startMicros, named(zone)).put(startMicros, sums, settled, observer)
        ? days.pack()
        : state;
  }

  /**
   * Emits each day with news that has ended, or all with news if the patient is silent. Then merges
   * and frees what late beats can no longer reach.
   *
   * @param settled tells such segments by their start and end, where the late limit does not
   */
  byte[] emit(
      byte[] state,
      String patientId,
      Progress progress,
      BiPredicate<Long, Long> settled,
      boolean silent,
      Consumer<DailySummary> summaries) {
    Days days = new Days(state);
    long closedUntilMicros = progress.closedUntil();
    boolean changed = false;
    for (Day day : days.all()) {
      if (day.isDue(closedUntilMicros, silent)) {
        summaries.accept(day.nextRevision(patientId, closedUntilMicros));
        changed = true;
      }
    }
    changed |=
        days.freeUntil(Math.min(progress.lateBefore(), closedUntilMicros), settled, observer);
    return changed ? days.pack() : state;
  }
}
