package io.hrvstream.analysis.chain;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ChainPropertiesTest {
  @Property(tries = 2500, seed = "1")
  void anySeriesGivesFiniteNumbersOrAReason(
      @ForAll("profiles") Profile profile, @ForAll long seed) {
    Analysis analysis = Chain.of(profile).analyze(series(seed, 0));

    assertThat(analysis.coverage()).isBetween(0.0, 1.0);
    assertThat(analysis.correctedShare()).isBetween(0.0, 1.0);
    assertThat(values(analysis).stream().flatMapToDouble(OptionalDouble::stream))
        .allMatch(Double::isFinite);
    if (analysis.quality() != Quality.GOOD || analysis.value(Index.HF_MS2).isEmpty()) {
      assertThat(analysis.reasons()).isNotEmpty();
    }
    analysis
        .value(Index.RMSSD_MS)
        .ifPresentOrElse(
            rmssd ->
                assertThat(rmssd)
                    .isBetween(
                        analysis.rmssdLowMillis().orElseThrow(),
                        analysis.rmssdHighMillis().orElseThrow()),
            () -> assertThat(analysis.quality()).isNotEqualTo(Quality.GOOD));
  }

  @Property(tries = 300, seed = "2")
  void neitherEarlierWindowsNorTheDateChangeAResult(
      @ForAll("profiles") Profile profile, @ForAll long earlierSeed, @ForAll long seed) {
    Chain used = Chain.of(profile);
    used.analyze(series(earlierSeed, 0));

    assertThat(values(used.analyze(series(seed, 1_800_000_000_123_456L))))
        .isEqualTo(values(Chain.of(profile).analyze(series(seed, 0))));
  }

  @Provide
  Arbitrary<Profile> profiles() {
    Profile standard = Profile.named("standard");
    Profile kubios = Profile.named("kubios");
    return Arbitraries.of(
        standard,
        kubios,
        Profile.named("parametric"),
        Profile.named("uneven"),
        Profile.named("exercise"),
        Profile.named("wavelet"),
        standard.with(
            Map.of("detrend", "gaussian-process", "spectrum", "burg", "ar-order", "aicc")),
        standard.with(Map.of("detrend", "polynomial", "time-course", "stft", "resample-rate", "1")),
        kubios.with(Map.of("outliers", "none", "lambda", "0.001")),
        standard.with(Map.of("lambda", "100000", "welch-segment", "31s")),
        standard.with(Map.of("outliers", "none", "detrend", "none")));
  }

  private static List<OptionalDouble> values(Analysis analysis) {
    return Arrays.stream(Index.values()).map(analysis::value).toList();
  }

  /** From clean to hopeless: intervals of 1 µs to hours, gaps, and stamps that step back. */
  private static IntervalSeries series(long seed, long startMicros) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(random.nextBoolean() ? 12 : 600);
    double mean = oneOf(random, 2, 1000, 250_000, 800_000, 800_000, 2_900_000);
    double spread = oneOf(random, 0, 1e-6, 0.03, 0.5);
    double wildShare = oneOf(random, 0, 0.02, 0.3, 1);
    double gapShare = oneOf(random, 0, 0, 0.01, 0.2, 1);
    IntervalSeries.Builder builder = IntervalSeries.builder(size);
    builder.from(new Source(random.nextInt(3) == 0 ? Sensor.PPG : Sensor.ECG, null));
    long end = startMicros;
    for (int i = 0; i < size; i++) {
      double micros =
          random.nextDouble() < wildShare
              ? Math.pow(10, random.nextDouble(10))
              : mean * (1 + spread * random.nextGaussian());
      long rr = Math.max(1, Math.round(micros));
      boolean gap = random.nextDouble() < gapShare;
      end += rr + (gap ? Math.round(oneOf(random, -5e6, 0, 8e5, 3e6, 3e7, 3e13)) : 0);
      builder.add(end, rr, gap, Activity.UNKNOWN);
    }
    return builder.build();
  }

  private static double oneOf(SplittableRandom random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
