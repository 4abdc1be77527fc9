package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.series.IntervalSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds in labelled beats the episodes that meet the critical rules' definitions. It shares no code
 * with the rules, and doubts no beat.
 */
final class Emergencies {
  private static final long SECOND = 1000;

  /** When an episode began, when it first met the definition, and when it ended. */
  record Emergency(long onsetMillis, long metMillis, long endMillis) {}

  /** The time of each beat. */
  private final long[] beats;

  private Emergencies(IntervalSeries series) {
    beats = IntStream.range(0, series.size()).mapToLong(i -> series.endMicros(i) / 1000).toArray();
  }

  /** Takes the interval above which a heart is very slow. */
  static List<Emergency> of(String rule, long slowMillis, IntervalSeries series) {
    Emergencies finder = new Emergencies(series);
    return switch (rule) {
      case "pause" -> finder.longIntervals(5 * SECOND, 1);
      case "very_low_heart_rate" -> finder.longIntervals(slowMillis, 8);
      case "rapid_heart_rate" -> finder.jumps();
      case "low_heart_rate" -> finder.slowMinutes();
      default -> throw new IllegalArgumentException(rule + " is not critical.");
    };
  }

  private List<Emergency> longIntervals(long overMillis, int inARow) {
    List<Emergency> found = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= beats.length; i++) {
      if (i == beats.length || beats[i] - beats[i - 1] <= overMillis) {
        if (i - 1 - first >= inARow) {
          found.add(new Emergency(beats[first], beats[first + inARow], beats[i - 1]));
        }
        first = i;
      }
    }
    return found;
  }

  /** Over 150 bpm in every 5 s of 20, and at first 40 bpm over the 8 s that end 2 s earlier. */
  private List<Emergency> jumps() {
    List<Emergency> found = new ArrayList<>();
    long after = beats[0] + 10 * SECOND;
    for (long onset : beats) {
      if (onset >= after
          && bpm(onset, 5) > 150
          && bpm(onset, 5) - bpm(onset - 10 * SECOND, 8) >= 40) {
        long from = onset;
        while (bpm(from + SECOND, 5) > 150) {
          from += SECOND;
        }
        if (from + 5 * SECOND >= onset + 20 * SECOND) {
          after = from + 5 * SECOND;
          found.add(new Emergency(onset, onset + 20 * SECOND, after));
        }
      }
    }
    return found;
  }

  /**
   * Under 40 bpm in six windows in a row, of five minutes, a minute apart. Minutes without a label
   * are no slow heart.
   */
  private List<Emergency> slowMinutes() {
    List<Emergency> found = new ArrayList<>();
    List<Emergency> unlabelled = longIntervals(60 * SECOND, 1);
    long onset = 0;
    for (long start = 0; start <= beats[beats.length - 1]; start += 60 * SECOND) {
      if (!(bpm(start, 300) < 40)) {
        if (start - onset >= 360 * SECOND) {
          found.add(new Emergency(onset, onset + 600 * SECOND, start + 240 * SECOND));
        }
        onset = start + 60 * SECOND;
      }
    }
    found.removeIf(
        slow ->
            unlabelled.stream()
                .anyMatch(
                    gap -> gap.onsetMillis < slow.endMillis && slow.onsetMillis < gap.endMillis));
    return found;
  }

  /**
   * Returns the rate from the last beat at or before a time to the first one some seconds later, or
   * NaN at the edges.
   */
  private double bpm(long fromMillis, int seconds) {
    int first = Arrays.binarySearch(beats, fromMillis);
    first = first >= 0 ? first : -first - 2;
    int last = Arrays.binarySearch(beats, fromMillis + seconds * SECOND);
    last = last >= 0 ? last : -last - 1;
    return first < 0 || last == beats.length
        ? Double.NaN
        : 60_000.0 * (last - first) / (double) (beats[last] - beats[first]);
  }
}
