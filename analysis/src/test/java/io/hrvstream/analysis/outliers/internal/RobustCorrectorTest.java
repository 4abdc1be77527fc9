package io.hrvstream.analysis.outliers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.Examples;
import io.hrvstream.analysis.outliers.Artefact;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.internal.ReceivedWindow;
import io.hrvstream.analysis.quality.internal.Screening;
import io.hrvstream.analysis.series.IntervalSeries;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RobustCorrectorTest {
  private final double[] slowBreathing = Examples.sine(950, 150, 0.1, 300);

  @Test
  void deepSlowBreathingIsLeftAloneAndGood() {
    Screening.Result result = screen(slowBreathing);
    assertThat(result.correction().correctedCount()).isZero();
    assertThat(result.verdict().quality()).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10, 40})
  void missingEveryOtherBeatForAWhileDoesNotPassForBreathing(int missed) {
    DoubleStream.Builder damaged = DoubleStream.builder();
    for (int i = 0; i < slowBreathing.length; i++) {
      boolean merged = i >= 150 && i < 150 + 2 * missed;
      damaged.add(merged ? slowBreathing[i] + slowBreathing[++i] : slowBreathing[i]);
    }
    Screening.Result result = screen(damaged.build().toArray());
    double error =
        result.correction().beats().rmssd() / screen(slowBreathing).correction().beats().rmssd()
            - 1;

    assertThat(result.verdict().quality() != Quality.GOOD || Math.abs(error) < 0.02)
        .as("good, and off by %.2f", error)
        .isTrue();
  }

  @Test
  void thePauseAfterACoupletIsNoMissedBeat() {
    double[] rr = Examples.sine(800, 30, 0.1, 300);
    rr[102] += rr[100] + rr[101] - 480 - 400;
    rr[100] = 480;
    rr[101] = 400;
    Correction correction = screen(rr).correction();
    assertThat(correction.artefacts().subList(100, 103))
        .containsExactly(Artefact.ECTOPIC_BEAT, Artefact.ECTOPIC_BEAT, Artefact.PAUSE);
    assertThat(correction.count(Artefact.MISSED_BEAT)).isZero();
  }

  @Test
  void aLateDetectionCostsItsTwoIntervalsAndNoOthers() {
    double[] rr = Examples.sine(800, 20, 0.1, 300);
    rr[100] += 120;
    rr[101] -= 120;
    Screening.Result result = screen(rr);
    assertThat(result.correction().artefacts().subList(100, 102)).doesNotContain(Artefact.NONE);
    assertThat(result.correction().correctedCount()).isEqualTo(2);
    assertThat(result.verdict().quality()).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({"0.9, 1.1", "0.83, 1.03", "0.83, 1.2", "0.65, 1.03"})
  void mildlyEarlyBeatsLeaveRmssdAsItWas(double early, double pause) {
    double[] rr = Examples.sine(800, 20, 0.1, 300);
    for (int i = 50; i < 300; i += 100) {
      rr[i] *= early;
      rr[i + 1] *= pause;
    }
    // Samples of a sine that lie a phase p apart differ by sqrt(2) A sin(p / 2), in root mean
    // square.
    double sine = Math.sqrt(2) * 20 * Math.sin(Math.PI * 0.1 * 0.8);
    assertThat(screen(rr).correction().beats().rmssd()).isBetween(0.97 * sine, 1.03 * sine);
  }

  private static Screening.Result screen(double[] rrMillis) {
    IntervalSeries series = IntervalSeries.ofMillis(rrMillis);
    return new Screening()
        .screen(ReceivedWindow.of(series, 0, series.endMicros(series.size() - 1)));
  }
}
