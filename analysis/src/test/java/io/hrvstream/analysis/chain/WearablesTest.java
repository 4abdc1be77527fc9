package io.hrvstream.analysis.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hrvstream.analysis.Examples;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.outliers.Artefact;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.analysis.series.Validity;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WearablesTest {
  /** Of the reference series, by SciPy. */
  private static final double RMSSD = 31.652;

  private final Chain chain = Chain.of(Profile.named("standard"));
  private final double[] rr = Examples.referenceMillis();

  @Test
  void anOpticalSensorsNoiseIsEstimatedAndTakenOut() {
    double[] noisy = withNoise(10);

    Analysis asEcg = chain.analyze(Examples.from(Sensor.ECG, noisy));
    Analysis analysis = chain.analyze(Examples.from(Sensor.PPG, noisy));

    assertThat(asEcg.value(Index.RMSSD_MS).orElseThrow()).isGreaterThan(1.2 * RMSSD);
    assertThat(asEcg.timingNoiseMillis()).isEmpty();
    assertThat(analysis.timingNoiseMillis().orElseThrow()).isBetween(8.0, 13.0);
    assertThat(analysis.value(Index.RMSSD_MS).orElseThrow()).isCloseTo(RMSSD, withinPercentage(20));
    assertHolds(analysis);
    assertThat(analysis.value(Index.PNN50_PCT)).isEmpty();
    assertThat(analysis.reasons()).contains(Reason.TIMING_NOISE);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 50})
  void heavyNoiseIsNeitherGoodNorFibrillation(int sigma) {
    Analysis analysis = chain.analyze(Examples.from(Sensor.PPG, withNoise(sigma)));

    assertThat(analysis.quality()).isNotEqualTo(Quality.GOOD);
    assertThat(analysis.reasons()).doesNotContain(Reason.IRREGULAR_RHYTHM);
  }

  @Test
  void aStrapThatLosesBurstsKeepsItsRmssdAndLosesWhatGapsSpoil() {
    Analysis analysis = chain.analyze(losing8Of30(Sensor.ECG), 0, 300_000_000);

    assertThat(analysis.coverage()).isCloseTo(22.0 / 30, within(0.02));
    assertThat(analysis.quality()).isEqualTo(Quality.GOOD);
    assertThat(analysis.value(Index.RMSSD_MS).orElseThrow()).isCloseTo(RMSSD, withinPercentage(10));
    assertHolds(analysis);
    assertThat(analysis.value(Index.SDNN_MS)).isEmpty();
    assertThat(analysis.value(Index.LF_MS2)).isEmpty();
    assertThat(analysis.reasons()).contains(Reason.SHORT_PIECES, Reason.GAPS_IN_SPECTRUM);
  }

  @Test
  void anOpticalSensorThatKeepsOnlySomeMomentsIsNotGood() {
    Analysis analysis = chain.analyze(losing8Of30(Sensor.PPG), 0, 300_000_000);

    assertThat(analysis.quality()).isEqualTo(Quality.DOUBTFUL);
    assertThat(analysis.reasons()).contains(Reason.LOW_COVERAGE);
    assertThat(analysis.rmssdHighMillis()).isPresent();
  }

  @Test
  void aWindowNamesWhatMostOfItsValidBeatsName() {
    IntervalSeries.Builder series = IntervalSeries.builder(0);
    long end = 0;
    for (int i = 0; i < rr.length; i++) {
      long micros = Math.round(1000 * (i == 10 || i == 300 ? 4000 + i : rr[i]));
      end += micros;
      series.from(i < 150 ? new Source(Sensor.ECG, "strap") : new Source(Sensor.PPG, "ring"));
      series.add(
          end,
          micros,
          false,
          i < 100 ? Activity.REST : Activity.SLEEP,
          i < 200 ? Validity.UNSTATED : Validity.INVALID);
    }

    Analysis analysis = chain.analyze(series.build());

    assertThat(analysis.source()).isEqualTo(new Source(Sensor.ECG, "strap"));
    assertThat(analysis.beats()).isEqualTo(199);
    assertThat(analysis.longIntervals()).isOne();
    assertThat(analysis.longestIntervalMillis()).hasValue(4010);
    assertThat(analysis.reasons()).contains(Reason.MIXED_SENSORS);
  }

  @Test
  void aRunOfMissedBeatsIsSplitAndSetAside() {
    Analysis analysis = chain.analyze(listed("/run-of-missed-beats.txt"));

    assertThat(analysis.value(Index.RMSSD_MS).orElseThrow()).isCloseTo(37, withinPercentage(5));
    assertThat(analysis.count(Artefact.MISSED_BEAT))
        .as("four double intervals and a triple one")
        .isEqualTo(6);
  }

  @Test
  void lipponenLeavesAPeakOfDeepBreathingAlone() {
    IntervalSeries series = listed("/breathing-peak.txt");

    Analysis analysis = Chain.of(Profile.named("kubios")).analyze(series);

    assertThat(analysis.details().corrected()).hasSize(series.size());
    // Of the listed intervals, by NumPy 2.4.6. Detrending takes a little off.
    assertThat(analysis.value(Index.RMSSD_MS).orElseThrow()).isCloseTo(47.515, withinPercentage(1));
  }

  private static IntervalSeries listed(String path) {
    return IntervalSeries.ofMillis(
        Examples.resource(path).lines().mapToDouble(Double::parseDouble).toArray());
  }

  private static void assertHolds(Analysis analysis) {
    assertThat(RMSSD)
        .isBetween(
            analysis.rmssdLowMillis().orElseThrow(), analysis.rmssdHighMillis().orElseThrow());
  }

  private double[] withNoise(double sigma) {
    Random random = new Random(1);
    double[] noisy = rr.clone();
    for (int i = 1; i < noisy.length; i++) {
      double error = sigma * random.nextGaussian();
      noisy[i - 1] += error;
      noisy[i] -= error;
    }
    return noisy;
  }

  private IntervalSeries losing8Of30(Sensor sensor) {
    IntervalSeries.Builder series = IntervalSeries.builder(0).from(new Source(sensor, null));
    long end = 0;
    for (double millis : rr) {
      end += Math.round(1000 * millis);
      series.add(
          end,
          Math.round(1000 * millis),
          false,
          Activity.UNKNOWN,
          end % 30_000_000 < 22_000_000 ? Validity.VALID : Validity.INVALID);
    }
    return series.build();
  }
}
