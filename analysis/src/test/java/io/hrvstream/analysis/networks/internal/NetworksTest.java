package io.hrvstream.analysis.networks.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hrvstream.analysis.Examples;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.internal.WindowBeats;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class NetworksTest {
  /** The trainer wrote these with PyTorch 2.13. A grade may differ where float sums round apart. */
  @ParameterizedTest
  @CsvFileSource(resources = "pytorch.csv")
  void javaGivesWhatTheTrainerGave(
      String sensor, double low, double median, double high, String intervals) {
    boolean optical = sensor.equals("ppg");
    double[] millis =
        Arrays.stream(intervals.split(" ")).mapToDouble(Double::parseDouble).toArray();
    WindowBeats beats = WindowBeats.of(Examples.from(Sensor.ECG, millis));

    BeatChances chances = new BeatJudge().judge(beats, optical, new byte[0]);
    WindowJudgement judged =
        WindowJudgement.of(beats, chances, beats.filledSeconds() / 120, optical);

    assertThat(judged.low()).isCloseTo(low, withinPercentage(0.5));
    assertThat(judged.likeliest()).isCloseTo(median, withinPercentage(0.5));
    assertThat(judged.high()).isCloseTo(high, withinPercentage(0.5));
  }

  @Property(tries = 150, seed = "1")
  void keptJudgementsChangeNothing(
      @ForAll long seed, @ForAll boolean optical, @ForAll boolean revised) {
    Random random = new Random(seed);
    double[] millis = sickHeart(random, 200 + random.nextInt(1500));
    int step = 1 + random.nextInt(100);
    WindowBeats first =
        WindowBeats.of(Examples.from(Sensor.ECG, millis))
            .range(0, millis.length - random.nextInt(100));
    if (revised) {
      millis[step + random.nextInt(millis.length - step)] *= random.nextBoolean() ? 0.6 : -1;
    }
    WindowBeats second =
        WindowBeats.of(Examples.from(Sensor.ECG, millis)).range(step, millis.length);
    BeatJudge judge = new BeatJudge();

    byte[] kept =
        JudgedOverlap.keep(first, optical, judge.judge(first, optical, new byte[0]), step);

    assertThat(judge.judge(second, optical, kept).grades())
        .isEqualTo(new BeatJudge().judge(second, optical, new byte[0]).grades());
  }

  @Test
  void keptJudgementsAreUsedInPlaceOfTheNetwork() {
    WindowBeats beats = WindowBeats.of(Examples.from(Sensor.ECG, sickHeart(new Random(1), 300)));
    byte[] marked = new byte[beats.size()];
    Arrays.fill(marked, (byte) 0x5A);
    byte[] kept = JudgedOverlap.keep(beats, false, new BeatChances(marked, true), 0);

    byte[] grades = new BeatJudge().judge(beats, false, kept).grades();

    assertThat(Arrays.copyOfRange(grades, BeatJudge.REACH, 300 - BeatJudge.REACH))
        .containsOnly(0x5A);
  }

  @Test
  void aCleanWindowNeedsNoNetworkAndKeepsNothing() {
    WindowBeats beats = WindowBeats.of(IntervalSeries.ofMillis(Examples.sine(800, 40, 0.1, 300)));

    BeatChances chances = new BeatJudge().judge(beats, false, new byte[0]);

    assertThat(JudgedOverlap.keep(beats, false, chances, 75)).isEmpty();
  }

  private static double[] sickHeart(Random random, int size) {
    double faults = new double[] {0.01, 0.05, 0.5}[random.nextInt(3)];
    double[] millis = random.doubles(size, 790, 815).toArray();
    for (int i = 1; i < size; i++) {
      millis[i] *= random.nextDouble() < faults ? random.nextDouble(0.5, 1.5) : 1;
      millis[i] *= random.nextDouble() < 0.01 ? -1 : 1;
    }
    return millis;
  }
}
