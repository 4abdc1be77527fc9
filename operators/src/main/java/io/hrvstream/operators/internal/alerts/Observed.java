package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.schemas.WindowResult;

/**
 * A window as the rules see it.
 *
 * @param spanMillis the time from its first beat to its last
 * @param exerciseMillis when its last beat marked as exercise came, or {@link #NEVER}
 * @param asleep whether most of its beats are marked as sleep
 */
record Observed(
    WindowResult result,
    long startMillis,
    long endMillis,
    long spanMillis,
    long exerciseMillis,
    boolean asleep) {
  /** Before any beat, yet safe to add a duration to. */
  static final long NEVER = Long.MIN_VALUE / 2;

  static Observed of(WindowResult result, IntervalSeries series) {
    long start = result.getWindowStart().toEpochMilli();
    long end = result.getWindowEnd().toEpochMilli();
    IntervalSeries beats = series.slice(1000 * start, 1000 * end);
    int size = beats.size();
    int lastExercise = -1;
    int sleep = 0;
    for (int i = 0; i < size; i++) {
      Activity activity = beats.activity(i);
      if (activity == Activity.EXERCISE) {
        lastExercise = i;
      } else if (activity == Activity.SLEEP) {
        sleep++;
      }
    }
    return new Observed(
        result,
        start,
        end,
        size == 0 ? 0 : (beats.endMicros(size - 1) - beats.endMicros(0)) / 1000,
        lastExercise < 0 ? NEVER : Math.floorDiv(beats.endMicros(lastExercise), 1000),
        2 * sleep > size);
  }

  boolean has(Reason reason) {
    return result.getReasons().contains(reason.code());
  }

  boolean isOptical() {
    return Sensor.PPG.code().equals(result.getSensor());
  }

  boolean is(Quality quality) {
    return result.getQuality().equals(quality.code());
  }

  /** Tells whether intervals fill less than a share of the time from the first beat to the last. */
  boolean fillsLessThan(double share) {
    return result.getCoverage() * (double) (endMillis - startMillis) < share * (double) spanMillis;
  }
}
