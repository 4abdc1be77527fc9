package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.rates.internal.Pulse;
import io.hrvstream.analysis.rates.internal.SlowRuns;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.schemas.WindowResult;
import java.util.stream.IntStream;

/**
 * A window as the rules see it.
 *
 * @param firstBeatMillis when its first beat came
 * @param spanMillis the time from its first beat to its last
 * @param firstExerciseMillis when its first beat marked as exercise came, or {@link Times#NEVER}
 * @param lastExerciseMillis when the last did
 * @param asleep whether most of its beats are marked as sleep
 * @param slow whether it holds a run of very slow beats, which the indices take for gaps
 * @param coverage the result's, or the share that such runs fill if that is more
 * @param reportedBpm the mean rate if every interval over 3 s is real, or NaN if there is none
 */
record Observed(
    WindowResult result,
    long startMillis,
    long endMillis,
    long firstBeatMillis,
    long spanMillis,
    long firstExerciseMillis,
    long lastExerciseMillis,
    boolean asleep,
    boolean slow,
    double coverage,
    double reportedBpm) {
  static Observed of(WindowResult result, IntervalSeries series) {
    long start = result.getWindowStart().toEpochMilli();
    long end = result.getWindowEnd().toEpochMilli();
    IntervalSeries beats = series.slice(1000 * start, 1000 * end);
    int size = beats.size();
    long firstExercise = Times.NEVER;
    long lastExercise = Times.NEVER;
    int sleep = 0;
    boolean anySlow = false;
    for (int i = 0; i < size; i++) {
      anySlow |= SlowRuns.USUAL.isSlow(beats.rrMicros(i));
      Activity activity = beats.activity(i);
      if (activity == Activity.EXERCISE) {
        lastExercise = Times.ofMicros(beats.endMicros(i));
        firstExercise = firstExercise == Times.NEVER ? lastExercise : firstExercise;
      } else if (activity == Activity.SLEEP) {
        sleep++;
      }
    }
    long slowMicros =
        anySlow ? Pulse.slowIntervals(beats).stream().mapToLong(beats::rrMicros).sum() : 0;
    return new Observed(
        result,
        start,
        end,
        size == 0 ? end : Times.ofMicros(beats.endMicros(0)),
        size == 0 ? 0 : (beats.endMicros(size - 1) - beats.endMicros(0)) / 1000,
        firstExercise,
        lastExercise,
        2 * sleep > size,
        slowMicros > 0,
        Math.max(result.getCoverage(), (double) slowMicros / 1000 / (double) (end - start)),
        result.getLongestIntervalMs() == null ? Double.NaN : reportedBpm(beats));
  }

  private static double reportedBpm(IntervalSeries beats) {
    return 60e6
        / IntStream.range(0, beats.size())
            .filter(i -> beats.validity(i) != Validity.INVALID)
            .mapToLong(beats::rrMicros)
            .average()
            .orElse(Double.NaN);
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
