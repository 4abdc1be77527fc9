package io.hrvstream.analysis.indices.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.series.IntervalSeries;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * A heart without any variation shows nothing but the noise, so the formulas must give all of it.
 */
class TimingNoiseTest {
  private static final double SIGMA = 8;

  @Test
  void theFormulasGiveWhatNoiseAddsToEachIndex() {
    Random random = new Random(1);
    double[] errors = random.doubles(20_001).map(any -> SIGMA * random.nextGaussian()).toArray();
    double[] millis =
        IntStream.range(0, 20_000).mapToDouble(i -> 600 + errors[i + 1] - errors[i]).toArray();
    Analysis measured =
        Chain.of(Profile.named("standard").with("outliers", "none"))
            .analyze(IntervalSeries.ofMillis(millis));
    TimingNoise noise = new TimingNoise(SIGMA, 600);
    List<Index> deviations =
        List.of(
            Index.RMSSD_MS,
            Index.SDSD_MS,
            Index.SD1_MS,
            Index.SD2_MS,
            Index.SDNN_MS,
            Index.SDNN_WITH_TREND_MS);
    IndexValues values = new IndexValues();
    deviations.forEach(
        index -> values.put(index, Math.hypot(20, measured.value(index).orElseThrow())));

    noise.correct(values);

    assertThat(deviations)
        .allSatisfy(
            index ->
                assertThat(values.get(index).orElseThrow()).isCloseTo(20, withinPercentage(2)));
    double hf = measured.value(Index.HF_MS2).orElseThrow();
    assertThat(noise.bandWithout(2 * hf, 0.15, 0.4)).isCloseTo(hf, withinPercentage(8));
    assertThat(noise.bandWithout(hf, 0.15, 0.4)).as("nothing but noise").isNaN();
  }
}
