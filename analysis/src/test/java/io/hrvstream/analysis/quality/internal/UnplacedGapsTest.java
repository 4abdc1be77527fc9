package io.hrvstream.analysis.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnplacedGapsTest {
  private static final int BEATS = 360;

  @ParameterizedTest
  @CsvSource({"0, 1", "1000000, 1", "1000000, 1.002", "1000000, 0.976", "0, 1.002"})
  void jitterAndDriftAreNoLoss(int jitterMicros, double rate) {
    for (int seed = 0; seed < 50; seed++) {
      assertThat(UnplacedGaps.of(stamped(seed, BEATS, jitterMicros, rate)).share()).isZero();
    }
  }

  /** One of each {@code period} beats is lost. The drift that is allowed for hides up to two. */
  @ParameterizedTest
  @CsvSource({"70, GOOD", "15, DOUBTFUL"})
  void theLossIsMeasuredAndLowersTheVerdictIfItIsLarge(int period, Quality quality) {
    IntervalSeries series = stamped(1, period, 1_000_000, 1);
    double lost = BEATS - series.size();

    Analysis analysis = Chain.of(Profile.named("standard")).analyze(series);

    assertThat(UnplacedGaps.of(series).share() * series.size()).isBetween(lost - 2, lost);
    assertThat(analysis.reasons()).contains(Reason.UNPLACED_GAPS);
    assertThat(analysis.quality()).isEqualTo(quality);
  }

  private static IntervalSeries stamped(int seed, int period, int jitterMicros, double rate) {
    Random random = new Random(seed);
    IntervalSeries.Builder series = IntervalSeries.builder(BEATS);
    long end = 0;
    for (int i = 0; i < BEATS; i++) {
      long rr =
          Math.round(
              830e3
                  + 30e3 * Math.sin(0.5 * i)
                  + 15e3 * Math.sin(1.3 * i)
                  + 4e3 * random.nextGaussian());
      end += rr;
      long stamp = Math.round(rate * (double) end);
      if (i == 0 || i % period != 0) {
        long wait = jitterMicros == 0 ? 0 : Math.floorMod(-stamp, (long) jitterMicros);
        series.add(stamp + wait, rr, false, Activity.UNKNOWN);
      }
    }
    return series.build();
  }
}
