package io.hrvstream.operators.internal.daily;

import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.NightlySummary;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A patient's recent good nights, oldest first. An ECG's are never compared with optical ones. */
public final class GoodNights {
  private static final int LEAST_FOR_RANGE = 7;
  private static final int MOST_FOR_RANGE = 28;
  private static final int LEAST_FOR_WEEK = 3;
  private static final int REACH_DAYS = 60;

  /** ln RMSSD is kept to four decimals, so that a stored night equals one that is still open. */
  private static final double STEPS_PER_UNIT = 10_000;

  private static final long MINUTE_MILLIS = 60_000;
  private static final long DAY_MINUTES = 1440;
  private static final int STORED_NUMBERS = 4;

  private final List<GoodNight> nights = new ArrayList<>();

  /** What is kept of a good night. */
  public record GoodNight(
      LocalDate date, boolean optical, long lnRmssdSteps, long startMillis, long endMillis) {
    public double rmssdMillis() {
      return StrictMath.exp(lnRmssd());
    }

    double lnRmssd() {
      return (double) lnRmssdSteps / STEPS_PER_UNIT;
    }
  }

  GoodNights() {}

  GoodNights(GoodNights other) {
    nights.addAll(other.nights);
  }

  GoodNights(ByteReader in) {
    long[] numbers = new long[STORED_NUMBERS];
    for (int left = in.count(); left > 0; left--) {
      Arrays.setAll(numbers, i -> numbers[i] + in.signed());
      long day = numbers[0] >> 1;
      long start = (day * DAY_MINUTES + numbers[1]) * MINUTE_MILLIS;
      nights.add(
          new GoodNight(
              LocalDate.ofEpochDay(day),
              (numbers[0] & 1) == 1,
              numbers[3],
              start,
              start + numbers[2] * MINUTE_MILLIS));
    }
  }

  /** Each number is stored as its change from the night before, which takes a byte or two. */
  void write(ByteWriter out) {
    out.unsigned(nights.size());
    long[] before = new long[STORED_NUMBERS];
    for (GoodNight night : nights) {
      long day = night.date.toEpochDay();
      long[] numbers = {
        2 * day + (night.optical ? 1 : 0),
        night.startMillis / MINUTE_MILLIS - day * DAY_MINUTES,
        (night.endMillis - night.startMillis) / MINUTE_MILLIS,
        night.lnRmssdSteps
      };
      for (int i = 0; i < STORED_NUMBERS; i++) {
        out.signed(numbers[i] - before[i]);
      }
      before = numbers;
    }
  }

  static boolean isOptical(NightlySummary night) {
    return night.getSensor().equals(Sensor.PPG.code());
  }

  /** Adds a night that is later than all others, if it is good. */
  void add(NightlySummary night) {
    Double rmssd = night.getRmssdMs();
    if (rmssd != null && night.getQuality().equals(Quality.GOOD.code())) {
      nights.add(
          new GoodNight(
              LocalDate.parse(night.getNight()),
              isOptical(night),
              Math.round(StrictMath.log(rmssd) * STEPS_PER_UNIT),
              night.getNightStart().toEpochMilli(),
              night.getNightEnd().toEpochMilli()));
    }
  }

  /** Lets go of the nights that no range after a date can reach. */
  void dropUnreachableFrom(LocalDate date) {
    nights.removeIf(night -> night.date.isBefore(date.minusDays(REACH_DAYS)));
  }

  public List<GoodNight> all() {
    return List.copyOf(nights);
  }

  /** Returns the range of the nights before a date, or null while there are too few. */
  public @Nullable UsualRange rangeBefore(LocalDate date, boolean optical) {
    double[] values = lnRmssd(date.minusDays(REACH_DAYS), date, optical);
    return values.length < LEAST_FOR_RANGE
        ? null
        : UsualRange.of(
            Arrays.copyOfRange(values, Math.max(0, values.length - MOST_FOR_RANGE), values.length));
  }

  /** Returns the geometric mean of the week that ends on a date, or null if it has too few. */
  @Nullable Double weekMillis(LocalDate date, boolean optical) {
    double[] values = lnRmssd(date.minusDays(6), date.plusDays(1), optical);
    return values.length < LEAST_FOR_WEEK
        ? null
        : StrictMath.exp(Arrays.stream(values).average().orElseThrow());
  }

  private double[] lnRmssd(LocalDate from, LocalDate before, boolean optical) {
    return nights.stream()
        .filter(night -> night.optical == optical)
        .filter(night -> !night.date.isBefore(from) && night.date.isBefore(before))
        .mapToDouble(GoodNight::lnRmssd)
        .toArray();
  }
}
