package io.hrvstream.operators.internal.daily;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.operators.internal.timeline.Progress;
import io.hrvstream.schemas.DailySummary;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DailyEngineTest {
  private static final long SEGMENT = 300_000_000;
  private static final long HOUR = 12 * SEGMENT;
  private static final long DAY = 24 * HOUR;
  private static final long START = Instant.parse("2026-03-01T00:00:00Z").toEpochMilli() * 1000;
  private static final IntervalSeries TWO_DAYS = beats(START, 2 * DAY, DailyEngineTest::healthy);

  private final DailyEngine engine = new DailyEngine(SegmentObserver.NONE);
  private ZoneId dayZone = ZoneOffset.UTC;
  private ZoneId zone = ZoneOffset.UTC;
  private byte[] state = new byte[0];

  @Test
  void figuresFollowTheirDefinitions() {
    IntervalSeries beats = TWO_DAYS.slice(START, START + DAY);
    DailySummary day = summarize(beats).get(0);
    Profile plain = Profile.named("standard").with("outliers", "none").with("detrend", "none");
    Analysis whole = Chain.of(plain).analyze(beats);

    assertThat(day.getQuality()).isEqualTo("good");
    assertThat(day.getReasons()).isEmpty();
    assertThat(day.getBeats()).isEqualTo(beats.size());
    assertThat(day.getAnalyzedTimeS()).isEqualTo(day.getWearTimeS()).isCloseTo(86_400, within(2.0));
    assertThat(day.getMinHrBpm()).isCloseTo(60_000 / 1150.0, within(0.2));
    assertThat(day.getMaxHrBpm()).isCloseTo(60_000 / 650.0, within(0.3));
    // A sine of amplitude a deviates by a/√2.
    assertThat(day.getSdnnIndexMs()).isCloseTo(45 / Math.sqrt(2), within(0.2));
    // Only the differences across the edges of segments are missing.
    for (String field :
        List.of(
            "mean_hr_bpm",
            "sdnn_ms",
            "sdann_ms",
            "rmssd_ms",
            "pnn50_pct",
            "triangular_index",
            "deceleration_capacity_ms")) {
      double expected = whole.value(Index.valueOf(field.toUpperCase(Locale.ROOT))).orElseThrow();
      assertThat((Double) day.get(field)).as(field).isCloseTo(expected, within(0.01 * expected));
    }
  }

  @Test
  void anOpticalDayIsCorrectedForTimingNoise() {
    IntervalSeries heart = TWO_DAYS.slice(START, START + 2 * HOUR);
    IntervalSeries.Builder wrist =
        IntervalSeries.builder(heart.size()).from(new Source(Sensor.PPG, null));
    Random random = new Random(1);
    long errorBefore = 0;
    for (int i = 0; i < heart.size(); i++) {
      long error = Math.round(9000 * random.nextGaussian());
      wrist.add(
          heart.endMicros(i) + error,
          heart.rrMicros(i) + error - errorBefore,
          false,
          Activity.UNKNOWN);
      errorBefore = error;
    }
    double truth = summarize(heart).get(0).getRmssdMs();
    DailySummary day = summarize(wrist.build()).get(0);

    // Uncorrected, six times the error's variance would be added to the square.
    assertThat(Math.sqrt(truth * truth + 6 * 9 * 9)).isGreaterThan(1.12 * truth);
    assertThat(day.getRmssdMs()).isCloseTo(truth, within(0.08 * truth));
    assertThat(day.getReasons()).contains("timing_noise");
    assertThat(day.getPnn50Pct()).isNull();
  }

  @Test
  void orderRepeatsAndEarlierVersionsChangeNothing() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, 40).boxed().toList());
    Random random = new Random(1);
    Collections.shuffle(order, random);
    for (int position : order) {
      long start = START + position * SEGMENT;
      state =
          engine.segment(
              state, TWO_DAYS.slice(start, start + SEGMENT / 2), start, dayZone, null, false);
      give(start, random.nextBoolean());
    }
    order.forEach(position -> give(START + position * SEGMENT, true));

    assertThat(emit(START, true)).isEqualTo(summarize(TWO_DAYS.slice(START, START + 40 * SEGMENT)));
  }

  @Test
  void aDayComesOnSilenceAtItsEndAndOnLateBeatsOnly() {
    give(START, false);
    assertThat(emit(START + HOUR, false)).isEmpty();
    assertThat(stamps(emit(START + HOUR, true))).containsExactly("2026-03-01 0 false");

    byte[] before = state;
    give(START, false);
    assertThat(emit(START + HOUR, true)).isEmpty();
    assertThat(state).isSameAs(before);

    assertThat(stamps(emit(START + DAY, false))).containsExactly("2026-03-01 1 true");
    assertThat(emit(START + DAY + HOUR, true)).isEmpty();
    give(START + 2 * HOUR, true);
    List<DailySummary> revised = emit(START + DAY + HOUR, false);
    assertThat(stamps(revised)).containsExactly("2026-03-01 2 true");
    assertThat(revised.get(0).getWearTimeS()).isCloseTo(600, within(3.0));

    assertThat(emit(START + 2 * DAY, true)).isEmpty();
    give(START + 3 * HOUR, true);
    assertThat(emit(START + 2 * DAY, true)).as("a freed day stays closed").isEmpty();
    assertThat(state).hasSizeLessThan(16);
  }

  @Test
  void twoDaysNeedLessThanAKilobyte() {
    for (long start = START; start < START + 2 * DAY; start += SEGMENT) {
      give(start, true);
    }
    assertThat(state).hasSizeLessThan(1000);
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Paris, 2026-03-29, 23",
    "America/New_York, 2026-11-01, 25",
    "America/Santiago, 2026-09-06, 23",
    "Asia/Kathmandu, 2026-03-01, 24"
  })
  void aDayLastsFromMidnightToMidnight(ZoneId zone, LocalDate date, int hours) {
    this.zone = zone;
    Instant midnight = date.atStartOfDay(zone).toInstant();
    long from = midnight.toEpochMilli() * 1000 - HOUR;
    List<DailySummary> days = summarize(beats(from, 27 * HOUR, DailyEngineTest::healthy));

    assertThat(days).hasSize(3);
    assertThat(stamps(days).get(1)).isEqualTo(date + " 0 true");
    assertThat(days.get(1).getDayStart()).isEqualTo(midnight);
    assertThat(days.get(1).getWearTimeS()).isCloseTo(hours * 3600, within(2.0));
  }

  @ParameterizedTest
  @CsvSource({"America/New_York, 2026-03-03T05:00:00Z", "Asia/Tokyo, 2026-03-02T15:00:00Z"})
  void aNewZoneBeginsWhereTheStoredDayEnds(ZoneId zone, Instant end) {
    give(START, true);
    dayZone = zone;
    give(START + DAY - SEGMENT, true);
    give(START + DAY, true);
    List<DailySummary> days = emit(START + DAY, true);

    assertThat(stamps(days)).containsExactly("2026-03-01 0 true", "2026-03-02 0 false");
    assertThat(days).extracting(DailySummary::getTimeZone).containsExactly("UTC", zone.getId());
    assertThat(days.get(1).getDayStart()).isEqualTo(days.get(0).getDayEnd());
    assertThat(days.get(1).getDayEnd()).isEqualTo(end);
  }

  @Test
  void fibrillationHasAHeartRateButNoVariability() {
    Random random = new Random(2);
    DailySummary day = summarize(beats(START, HOUR, t -> 350 + 500 * random.nextDouble())).get(0);

    assertThat(day.getQuality()).isEqualTo("unusable");
    assertThat(day.getReasons()).containsExactly("too_short", "little_usable", "irregular_rhythm");
    assertThat(day.getIrregularShare()).isEqualTo(1);
    assertThat(day.getMeanHrBpm()).isCloseTo(100, within(1.0));
    assertThat(day.getMaxHrBpm()).isCloseTo(100, within(4.0));
    assertThat(new Object[] {day.getSdnnMs(), day.getRmssdMs(), day.getSdannMs()})
        .containsOnlyNulls();
  }

  @Test
  void aShortDayIsDoubtful() {
    DailySummary day = summarize(TWO_DAYS.slice(START, START + 17 * HOUR)).get(0);

    assertThat(day.getQuality()).isEqualTo("doubtful");
    assertThat(day.getReasons()).containsExactly("too_short");
  }

  @Test
  void aReusedAnalysisGivesTheSameState() {
    Profile profile = Profile.named("standard");
    assertThat(DailyEngine.canReuse(profile)).isTrue();
    assertThat(DailyEngine.canReuse(profile.with("outliers", "lipponen"))).isFalse();
    Chain chain = Chain.of(profile);
    Random random = new Random(3);
    for (int i = 0; i < 60; i++) {
      double spoilt = Math.pow(i / 60.0, 3);
      IntervalSeries beats =
          beats(
              START,
              i % 4 == 0 ? SEGMENT * (i + 1) / 61 : SEGMENT,
              t -> healthy(t) * (random.nextDouble() < spoilt ? 0.1 + 4 * random.nextDouble() : 1));
      Analysis analysis = chain.analyze(beats, START, START + SEGMENT);

      assertThat(engine.segment(state, beats, START, dayZone, analysis, true))
          .isEqualTo(engine.segment(state, beats, START, dayZone, null, true));
    }
  }

  @Test
  void refusesTheStateOfANewerRelease() {
    state = new byte[] {3};

    assertThatThrownBy(() -> emit(START, true)).hasMessageContaining("version 3");
  }

  private void give(long start, boolean settled) {
    state = engine.segment(state, TWO_DAYS, start, dayZone, null, settled);
  }

  private List<DailySummary> emit(long closedUntil, boolean silent) {
    List<DailySummary> days = new ArrayList<>();
    state =
        engine.emit(
            state,
            "p",
            new Progress(closedUntil, closedUntil, closedUntil - DAY),
            (from, to) -> false,
            silent,
            days::add);
    return days;
  }

  private List<DailySummary> summarize(IntervalSeries beats) {
    return RecordingResults.days(zone, "p", beats);
  }

  private static List<String> stamps(List<DailySummary> days) {
    return days.stream()
        .map(d -> d.getDay() + " " + d.getRevision() + " " + d.getComplete())
        .toList();
  }

  /** Breathing on top of the day's rhythm. */
  private static double healthy(double seconds) {
    return 900 + 250 * Math.cos(2 * Math.PI * seconds / 86_400) + 45 * Math.sin(1.3 * seconds);
  }

  private static IntervalSeries beats(long from, long length, DoubleUnaryOperator millisAtSecond) {
    IntervalSeries.Builder beats = IntervalSeries.builder(0);
    for (long time = 0; ; ) {
      long rr = Math.round(1000 * millisAtSecond.applyAsDouble((double) time / 1e6));
      time += rr;
      if (time >= length) {
        return beats.build();
      }
      beats.add(from + time, rr, false, Activity.UNKNOWN);
    }
  }
}
