package io.hrvstream.operators.internal.daily;

import io.hrvstream.analysis.indices.internal.TimingNoise;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.schemas.DailySummary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a day's sums into its figures and its verdict. */
final class DayFigures {
  /** The Task Force (1996) asks this much analysable time of a long-term recording. */
  private static final long LEAST_GOOD_MICROS = 18 * 3_600_000_000L;

  private static final String LITTLE_USABLE = "little_usable";
  private static final double LEAST_USABLE_SHARE = 0.75;

  /** Irregular rhythm is named if it accounts for this share of the time that was left out. */
  private static final double NOTABLE_SHARE = 0.25;

  private static final double MICROS_PER_MINUTE = 60e6;

  private final Sums sums;

  private DayFigures(Sums sums) {
    this.sums = sums;
  }

  static DailySummary of(Sums sums) {
    DailySummary day = new DailySummary();
    DayFigures figures = new DayFigures(sums);
    figures.judge(day);
    figures.addCountsAndRates(day);
    figures.addVariability(day);
    return day;
  }

  /** Returns why less than some time was analysed, in a list that is empty if no less was. */
  static List<String> shortfall(Sums sums, long leastMicros) {
    double wear = (double) sums.get(Sum.WEAR);
    double analyzed = (double) sums.get(Sum.ANALYZED);
    List<String> reasons = new ArrayList<>();
    if (analyzed < leastMicros) {
      if (wear < leastMicros) {
        reasons.add(Reason.TOO_SHORT.code());
      }
      if (wear >= leastMicros || analyzed < LEAST_USABLE_SHARE * wear) {
        reasons.add(LITTLE_USABLE);
        if (sums.get(Sum.IRREGULAR) >= NOTABLE_SHARE * (wear - analyzed)) {
          reasons.add(Reason.IRREGULAR_RHYTHM.code());
        }
      }
    }
    return reasons;
  }

  static @Nullable Double meanRateBpm(Sums sums) {
    return finite(
        MICROS_PER_MINUTE * (double) sums.get(Sum.PULSES) / (double) sums.get(Sum.PULSE_TIME));
  }

  static @Nullable Double rmssdMillis(Sums sums) {
    return finite(
        Math.sqrt((double) sums.get(Sum.DIFFERENCE_SQUARES) / (double) sums.get(Sum.PAIRS)) / 1000);
  }

  private void judge(DailySummary day) {
    List<String> reasons = shortfall(sums, LEAST_GOOD_MICROS);
    Quality quality = Quality.GOOD;
    if (sum(Sum.ANALYZED) < LEAST_GOOD_MICROS) {
      quality = sum(Sum.ANALYZED) > 0 ? Quality.DOUBTFUL : Quality.UNUSABLE;
    }
    if (isNoisy()) {
      reasons.add(Reason.TIMING_NOISE.code());
    }
    day.setQuality(quality.code());
    day.setReasons(reasons);
  }

  private void addCountsAndRates(DailySummary day) {
    day.setBeats(count(Sum.BEATS));
    day.setWearTimeS(sum(Sum.WEAR) / 1e6);
    day.setAnalyzedTimeS(sum(Sum.ANALYZED) / 1e6);
    day.setEctopicBeats(count(Sum.ECTOPIC_BEATS));
    day.setMissedBeats(count(Sum.MISSED_BEATS));
    day.setExtraBeats(count(Sum.EXTRA_BEATS));
    day.setIrregularShare(sum(Sum.IRREGULAR) / Math.max(1, sum(Sum.WEAR)));
    day.setMeanHrBpm(meanRateBpm(sums));
    day.setMinHrBpm(finite(MICROS_PER_MINUTE / (double) sums.longestPulseMicros()));
    day.setMaxHrBpm(finite(MICROS_PER_MINUTE / (double) sums.shortestPulseMicros()));
  }

  private void addVariability(DailySummary day) {
    day.setSdnnMs(deviationMillis(Sum.INTERVALS, Sum.INTERVAL_SUM, Sum.INTERVAL_SQUARES));
    day.setSdannMs(deviationMillis(Sum.SEGMENTS, Sum.MEAN_SUM, Sum.MEAN_SQUARES));
    day.setSdnnIndexMs(finite(sum(Sum.DEVIATION_SUM) / sum(Sum.SEGMENTS) / 1000));
    day.setRmssdMs(rmssdMillis(sums));

    day.setTriangularIndex(finite(sum(Sum.INTERVALS) / sums.fullestBin()));
    if (!isNoisy()) {
      day.setPnn50Pct(finite(100 * sum(Sum.LARGE_DIFFERENCES) / sum(Sum.PAIRS)));
      day.setDecelerationCapacityMs(finite(sum(Sum.ANCHOR_RESPONSES) / sum(Sum.ANCHORS) / 4000));
    }
  }

  private boolean isNoisy() {
    return TimingNoise.spoilsPatterns(
        sum(Sum.NOISE_SQUARES), sum(Sum.NOISE_SQUARES) + sum(Sum.DIFFERENCE_SQUARES));
  }

  private @Nullable Double deviationMillis(Sum count, Sum total, Sum squares) {
    double n = sum(count);
    double spread = Math.max(0, sum(squares) - sum(total) * sum(total) / n);
    return n < 2 ? null : finite(Math.sqrt(spread / (n - 1)) / 1000);
  }

  private double sum(Sum sum) {
    return (double) sums.get(sum);
  }

  private int count(Sum sum) {
    return (int) Math.min(Integer.MAX_VALUE, sums.get(sum));
  }

  static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
