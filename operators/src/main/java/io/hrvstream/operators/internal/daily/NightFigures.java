package io.hrvstream.operators.internal.daily;

import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.schemas.NightlySummary;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** Turns a night's sums into its figures, its verdict and its status. */
final class NightFigures {
  /** RMSSD differs between the stages of sleep, so a good night spans two cycles of them. */
  static final Duration LEAST_GOOD = Duration.ofHours(3);

  private static final Duration LEAST_USABLE = Duration.ofHours(1);
  private static final double MICROS_PER_MINUTE = 60e6;
  private static final double SAME_RATE_BPM = 0.01;

  private NightFigures() {}

  /** Returns a night's own figures. It has no revision yet, and says nothing of other nights. */
  static NightlySummary of(String patientId, NightSpan span, NightStretch stretch) {
    Sums sums = stretch.sums();
    NightlySummary night = new NightlySummary();
    night.setPatientId(patientId);
    night.setNight(span.date().toString());
    night.setTimeZone(span.zone().getId());
    night.setNightStart(Instant.ofEpochMilli(stretch.startMicros / 1000));
    night.setNightEnd(Instant.ofEpochMilli(stretch.endMicros / 1000));
    night.setSensor(stretch.sensor().code());
    night.setAnalyzedTimeS((double) sums.get(Sum.ANALYZED) / 1e6);
    Double mean = DayFigures.meanRateBpm(sums);
    Double lowest = DayFigures.finite(MICROS_PER_MINUTE / (double) sums.longestPulseMicros());
    night.setMeanHrBpm(mean);
    // The mean rests on more segments, so it can show that the slowest is not among these.
    night.setLowestHrBpm(
        mean == null || lowest == null || lowest > mean + SAME_RATE_BPM ? null : lowest);
    judge(sums, night);
    return night;
  }

  private static void judge(Sums sums, NightlySummary night) {
    Duration analyzed = Duration.ofNanos(sums.get(Sum.ANALYZED) * 1000);
    List<String> reasons = DayFigures.shortfall(sums, LEAST_GOOD.toNanos() / 1000);
    Double rmssd = DayFigures.rmssdMillis(sums);
    Quality quality = analyzed.compareTo(LEAST_GOOD) < 0 ? Quality.DOUBTFUL : Quality.GOOD;
    if (analyzed.compareTo(LEAST_USABLE) < 0) {
      quality = Quality.UNUSABLE;
    } else if (rmssd == null || rmssd == 0) {
      quality = Quality.UNUSABLE;
      reasons.add(
          (sums.get(Sum.DIFFERENCE_SQUARES) < 0 ? Reason.TIMING_NOISE : Reason.NO_VARIABILITY)
              .code());
    } else {
      night.setRmssdMs(rmssd);
    }
    night.setQuality(quality.code());
    night.setReasons(reasons);
  }

  /** Adds the 7-night mean, the usual range and the status. */
  static void compare(NightlySummary night, GoodNights history) {
    LocalDate date = LocalDate.parse(night.getNight());
    boolean optical = GoodNights.isOptical(night);
    night.setWeekRmssdMs(history.weekMillis(date, optical));
    UsualRange range = history.rangeBefore(date, optical);
    if (range != null) {
      night.setUsualLowMs(range.lowMillis());
      night.setUsualHighMs(range.highMillis());
    }
    Double rmssd = night.getRmssdMs();
    if (rmssd != null) {
      night.setStatus(range == null ? "learning" : range.statusOf(rmssd));
    }
  }
}
