package io.hrvstream.analysis.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hrvstream.analysis.Examples;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.outliers.Artefact;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.series.IntervalSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SickHeartsTest {
  /** Of the reference series, by SciPy. */
  private static final double RMSSD = 31.652;

  private final double[] rr = Examples.referenceMillis();

  @Test
  void eachKindIsCountedAndRepairedAndNoOtherBeatMoves() {
    premature(200);
    List<Double> spoilt = new ArrayList<>(Arrays.stream(rr).boxed().toList());
    spoilt.set(120, 0.4 * rr[120]);
    spoilt.add(121, 0.6 * rr[120]);
    spoilt.set(50, rr[50] + spoilt.remove(51));
    Analysis analysis = analyze("standard", spoilt.stream().mapToDouble(each -> each).toArray());

    assertThat(analysis.count(Artefact.ECTOPIC_BEAT)).isOne();
    assertThat(analysis.count(Artefact.MISSED_BEAT)).isOne();
    assertThat(analysis.count(Artefact.EXTRA_BEAT)).isOne();
    assertGoodAndRight(analysis, 2);
    List<Details.Corrected> beats = analysis.details().corrected();
    assertThat(beats).hasSize(rr.length);
    assertThat(beats.get(300).timeSeconds())
        .isCloseTo(Arrays.stream(rr, 0, 301).sum() / 1000, within(1e-4));
  }

  @Test
  void aSpellOfBigeminyDoesNotBlindTheThresholds() {
    for (int i = 100; i < 160; i += 2) {
      premature(i);
    }
    Analysis analysis = analyze("standard", rr);

    assertThat(analysis.count(Artefact.ECTOPIC_BEAT)).isEqualTo(30);
    assertGoodAndRight(analysis, 5);
    assertThat(analysis.value(Index.HF_MS2)).as("17% of the intervals are made up").isEmpty();
    assertThat(analyze("kubios", rr).quality()).isNotEqualTo(Quality.GOOD);
  }

  @Test
  void aRunOfFastBeatsIsSetAsideWholeAndShowsInTheRate() {
    Arrays.fill(rr, 100, 130, 420);
    Analysis analysis = analyze("standard", rr);

    assertThat(analysis.count(Artefact.ECTOPIC_BEAT)).isEqualTo(30);
    assertThat(analysis.value(Index.MAX_HR_BPM).orElseThrow())
        .isCloseTo(60_000.0 / 420, withinPercentage(1));
  }

  @Test
  void aCoupletThatAddsUpToOneIntervalIsNoFalseDetection() {
    rr[100] *= 0.6;
    rr[101] *= 0.42;
    rr[102] *= 1.4;
    Analysis analysis = analyze("standard", rr);

    assertThat(analysis.count(Artefact.ECTOPIC_BEAT)).isEqualTo(2);
    assertThat(analysis.count(Artefact.EXTRA_BEAT)).isZero();
  }

  @Test
  void aSmoothSurgeIsLeftAlone() {
    for (int i = 0; i < 24; i++) {
      rr[100 + i] -= 250 * Math.pow(Math.sin(Math.PI * i / 24), 2);
    }
    assertThat(analyze("standard", rr).correctedShare()).isZero();
  }

  @Test
  void anUnusableWindowKeepsTheRateOfAllItsBeats() {
    for (int i = 2; i < rr.length - 2; i += 2) {
      rr[i] *= 0.55;
    }
    Analysis analysis = analyze("standard", rr);

    assertThat(analysis.quality()).isNotEqualTo(Quality.GOOD);
    assertThat(analysis.value(Index.MEAN_RR_MS).orElseThrow())
        .isCloseTo(Arrays.stream(rr).average().orElseThrow(), withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"standard", "kubios", "exercise"})
  void beatsWithoutAPatternAreIrregularAndNeverGood(String profile) {
    Random random = new Random(1);
    double[] chaos = random.doubles(500, 400, 850).toArray();
    Analysis analysis = analyze(profile, chaos);

    assertThat(analysis.reasons()).contains(Reason.IRREGULAR_RHYTHM);
    assertThat(analysis.quality()).isNotEqualTo(Quality.GOOD);
    assertThat(analysis.value(Index.MEAN_HR_BPM).orElseThrow()).isCloseTo(96, within(3.0));
  }

  private void premature(int i) {
    rr[i + 1] += 0.35 * rr[i];
    rr[i] *= 0.65;
  }

  private static void assertGoodAndRight(Analysis analysis, double percent) {
    assertThat(analysis.quality()).as("%s", analysis.reasons()).isEqualTo(Quality.GOOD);
    assertThat(analysis.value(Index.RMSSD_MS).orElseThrow())
        .isCloseTo(RMSSD, withinPercentage(percent));
  }

  private static Analysis analyze(String profile, double[] millis) {
    return Chain.of(Profile.named(profile)).analyze(IntervalSeries.ofMillis(millis));
  }
}
