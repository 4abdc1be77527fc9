package io.hrvstream.analysis.spectrum.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.analysis.Examples;
import io.hrvstream.analysis.detrend.internal.BeatwiseDetrender;
import io.hrvstream.analysis.detrend.internal.Detrender;
import io.hrvstream.analysis.detrend.internal.NoDetrending;
import io.hrvstream.analysis.detrend.internal.SmoothnessPriors;
import io.hrvstream.analysis.detrend.internal.SmoothnessPriors.AtBeats;
import io.hrvstream.analysis.detrend.internal.Wqvr;
import io.hrvstream.analysis.indices.internal.IndexValues;
import io.hrvstream.analysis.indices.internal.TimingNoise;
import io.hrvstream.analysis.outliers.internal.OutlierCorrector;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.quality.internal.Verdict;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.internal.WindowBeats;
import io.hrvstream.analysis.spectrum.BandPower;
import io.hrvstream.analysis.spectrum.Density;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectralStageTest {
  private static final IntervalSeries REFERENCE =
      IntervalSeries.ofMillis(Examples.referenceMillis());

  static Stream<Named<SpectrumEstimator>> estimators() {
    return Stream.of(
        Named.of("welch", new Welch(128, Welch.Placement.SPREAD)),
        Named.of("lomb", new LombScargle()),
        Named.of("ar", Autoregressive.modifiedCovariance(16)),
        Named.of("ar by AICc", Autoregressive.modifiedCovariance(Autoregressive.BY_AICC)),
        Named.of("burg", Autoregressive.burg(16)),
        Named.of("burg by AICc", Autoregressive.burg(Autoregressive.BY_AICC)),
        Named.of("wavelet", Measured.wavelet("la16", Boundary.REFLECTION)));
  }

  static Stream<Named<TimeCourse>> courses() {
    return Stream.of(
        Named.of("wavelet", Measured.wavelet("la8", Boundary.REFLECTION)),
        Named.of("fourier", ShortTime.fourier(30)),
        Named.of("burg", ShortTime.burg(30, 16)));
  }

  @Test
  void lombAndArMatchSciPy() throws IOException {
    JsonNode reference = new ObjectMapper().readTree(Examples.referenceFile("indices.json"));
    Map<String, Measured> byProfile =
        Map.of(
            "uneven",
            Measured.of(
                REFERENCE, BeatwiseDetrender.of(new Wqvr(10), 4), withVlf(new LombScargle())),
            "parametric",
            Measured.of(
                REFERENCE,
                new SmoothnessPriors(300, AtBeats.INTERVAL_LESS_TREND, 4),
                withVlf(Autoregressive.modifiedCovariance(16))));

    byProfile.forEach(
        (profile, measured) -> {
          for (String band : List.of("vlf", "lf", "hf")) {
            assertThat(measured.power(band))
                .as(profile + " " + band)
                .isCloseTo(
                    reference.get(profile).get(band + "_ms2").asDouble(), withinPercentage(1));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aPureSineHasItsPower(SpectrumEstimator estimator) {
    for (double seconds : new double[] {300, 10_800}) {
      assertPower(estimator, Examples.sine(1200, 40, 0.1, seconds), "lf", 800);
      assertPower(estimator, Examples.sine(400, 40, 0.1, seconds), "lf", 800);
    }
    assertPower(estimator, Examples.sine(1000, 30, 0.25, 300), "hf", 450);
  }

  /** At 50 beats a minute, least squares has the right total here, and 40% too much of it in HF. */
  @ParameterizedTest
  @ValueSource(ints = {16, Autoregressive.BY_AICC})
  void twoPureSinesKeepTheirOwnPowers(int order) {
    SpectrumEstimator estimator = Autoregressive.modifiedCovariance(order);
    for (double meanMillis : new double[] {400, 600, 1200}) {
      DoubleStream.Builder intervals = DoubleStream.builder();
      double time = 0;
      while (time < 300) {
        double phase = 2 * Math.PI * (time + meanMillis / 1000);
        double rr = meanMillis + 20 * Math.sin(0.1 * phase) + 10 * Math.sin(0.22 * phase + 1);
        intervals.add(rr);
        time += rr / 1000;
      }
      double[] rr = intervals.build().toArray();
      assertPower(estimator, rr, "lf", 200);
      assertPower(estimator, rr, "hf", 50);
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void piecesWeighByTheirLength(SpectrumEstimator estimator) {
    double[] usual = Examples.referenceMillis();
    double[] flat = new double[100];
    Arrays.fill(flat, 1000);
    Detrender none = new NoDetrending(4);
    double alone = Measured.of(REFERENCE, "", estimator).power("hf");

    assertThat(Measured.of(Examples.withGaps(60, usual, flat), "", estimator).power("hf"))
        .isCloseTo(0.75 * alone, withinPercentage(1));
    assertThat(Measured.of(IntervalSeries.ofMillis(flat), none, withVlf(estimator)).power("hf"))
        .isZero();
  }

  @Test
  void measuresBandsOfTheUsersOwn() {
    Welch welch = new Welch(128, Welch.Placement.SPREAD);

    Measured measured = Measured.of(REFERENCE, "resp=0.25-0.29,slow=0.01-0.04", welch);

    // The series holds 312 ms² at 0.27 Hz, and noise.
    assertThat(measured.power("resp")).isCloseTo(312, withinPercentage(10));
    assertThat(measured.band("resp").courseMs2()).isEmpty();
    assertThat(measured.band("slow").powerMs2()).as("detrended away").isEmpty();
    assertThat(measured.reasons()).containsExactly(Reason.BAND_UNRESOLVED);
    for (String band : List.of("narrow=0.267-0.274", "above_the_beats=0.7-0.9")) {
      assertThat(Measured.of(REFERENCE, "x=0.2-0.3," + band, welch).reasons())
          .containsExactly(Reason.BAND_UNRESOLVED);
    }
  }

  @ParameterizedTest
  @MethodSource("courses")
  void aCourseLiesOnTheWindowsStepsAndSkipsGaps(TimeCourse course) {
    IntervalSeries series =
        Examples.withGaps(60, Examples.sine(800, 40, 0.1, 150), Examples.sine(800, 30, 0.25, 150));
    WindowBeats beats = WindowBeats.of(series);
    SpectralStage stage =
        new SpectralStage(Bands.DEFAULT, false, 0.0355, new LombScargle(), course, 10);

    List<BandPower> bands =
        stage
            .analyze(
                Measured.PRIORS.detrend(beats),
                -25,
                395,
                TimingNoise.NONE,
                Verdict.on(OutlierCorrector.NONE.correct(beats)),
                new IndexValues())
            .bands();

    List<OptionalDouble> lf = bands.get(1).courseMs2();
    List<OptionalDouble> hf = bands.get(2).courseMs2();
    assertThat(bands.get(0).courseMs2()).hasSize(42).allMatch(OptionalDouble::isEmpty);
    assertThat(IntStream.range(0, 42).filter(k -> lf.get(k).isEmpty()))
        .containsExactly(0, 1, 18, 19, 20, 21, 22, 39, 40, 41);
    assertThat(lf.get(10).orElseThrow()).isCloseTo(800, withinPercentage(10));
    assertThat(hf.get(10).orElseThrow()).isLessThan(40);
    assertThat(hf.get(30).orElseThrow()).isCloseTo(450, withinPercentage(10));
    assertThat(lf.get(30).orElseThrow()).isLessThan(40);
  }

  @Test
  void aStepInABridgedGapIsEmpty() {
    double[] half = Examples.sine(800, 40, 0.1, 150);
    WaveletPackets wavelet = Measured.wavelet("la8", Boundary.REFLECTION);
    SpectralStage stage = new SpectralStage(Bands.DEFAULT, false, 0.0355, wavelet, wavelet, 1);

    List<OptionalDouble> lf =
        Measured.of(Examples.withGaps(4, half, half), Measured.PRIORS, stage)
            .band("lf")
            .courseMs2();

    assertThat(IntStream.range(0, lf.size()).filter(k -> lf.get(k).isEmpty()))
        .containsExactly(151, 152, 153);
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void oddSeriesGiveFiniteNumbersOrReasons(SpectrumEstimator estimator) {
    Random random = new Random(7);
    List<Named<TimeCourse>> courses = courses().toList();
    Bands bands = Bands.parse("top=0.9-2,wide=0-2");
    for (int trial = 0; trial < 45; trial++) {
      double rateHz = random.nextBoolean() ? 4 : 2;
      Detrender detrender =
          random.nextBoolean()
              ? new NoDetrending(rateHz)
              : new SmoothnessPriors(500, AtBeats.INTERVAL_LESS_TREND, rateHz);
      TimeCourse course = courses.get(trial % 3).getPayload();

      Measured measured =
          Measured.of(
              odd(random),
              detrender,
              new SpectralStage(bands, true, 0, estimator, course, 1 + random.nextInt(90)));

      for (BandPower band : measured.result().bands()) {
        assertThat(band.powerMs2().isPresent() || !measured.reasons().isEmpty()).isTrue();
        assertThat(band.highHz()).isGreaterThan(band.lowHz());
        assertThat(band.powerMs2().orElse(0)).isBetween(0.0, 1e12);
        assertThat(band.courseMs2())
            .allMatch(power -> power.orElse(0) >= 0 && power.orElse(0) < 1e12);
      }
      double[] density = measured.result().density().map(Density::ms2PerHz).orElse(new double[0]);
      assertThat(Arrays.stream(density).allMatch(value -> Double.isFinite(value) && value >= 0))
          .isTrue();
    }
  }

  /** Flat, alternating or wild stretches of any length, between gaps that are bridged or not. */
  private static IntervalSeries odd(Random random) {
    double[][] stretches = new double[1 + random.nextInt(4)][];
    for (int s = 0; s < stretches.length; s++) {
      double level = 1 + random.nextInt(1490);
      double swing = random.nextInt(3) * (level - 0.5) / 2;
      boolean wild = random.nextBoolean();
      stretches[s] =
          IntStream.range(0, 1 + random.nextInt(random.nextBoolean() ? 400 : 80))
              .mapToDouble(i -> level + swing * (wild ? random.nextDouble(-1, 1) : i % 2))
              .toArray();
    }
    return Examples.withGaps(random.nextDouble(random.nextBoolean() ? 4 : 200), stretches);
  }

  private static SpectralStage withVlf(SpectrumEstimator estimator) {
    return new SpectralStage(Bands.DEFAULT, true, 0, estimator, null, 1);
  }

  private static void assertPower(
      SpectrumEstimator estimator, double[] rr, String band, double ms2) {
    Measured measured = Measured.of(IntervalSeries.ofMillis(rr), "", estimator);
    assertThat(measured.power(band))
        .as("%s of %d beats", band, rr.length)
        .isCloseTo(ms2, withinPercentage(5));
  }
}
