package io.hrvstream.analysis.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.LogWindows;
import io.hrvstream.analysis.delivery.internal.Marks;
import io.hrvstream.analysis.series.IntervalSeries;
import java.util.List;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a window's verdict reads from stamps that a phone gave to whole batches. */
class LateStampsTest {
  private static final long SECOND = 1_000_000;
  private static final double TICKS = 1.024;

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 5", "1, 10", "1, 30", "3, 5", "3, 10", "5, 10", "5, 15"})
  void batchesAreNoWrongUnit(int beats, int seconds) {
    assertThat(windows(beats, seconds * SECOND, false, 1, time -> false))
        .noneMatch(TickUnits::areIn);
    assertThat(windows(beats, seconds * SECOND, true, 1, time -> false))
        .noneMatch(TickUnits::areIn);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1000000, false", "1000000, true", "5000000, false", "5000000, true"})
  void ticksAreFoundInBatchesToo(long periodMicros, boolean numbered) {
    assertThat(windows(1, periodMicros, numbered, TICKS, time -> false)).allMatch(TickUnits::areIn);
  }

  @Test
  void lostBeatsNeitherHideTicksNorPassForThem() {
    LongPredicate bursts = time -> time % (30 * SECOND) > 22 * SECOND;
    LongPredicate singles = time -> time % (47 * SECOND) < 800_000;

    assertThat(windows(1, 1, true, TICKS, bursts)).allMatch(TickUnits::areIn);
    assertThat(windows(1, 5 * SECOND, false, 1, bursts)).noneMatch(TickUnits::areIn);
    assertThat(windows(1, 5 * SECOND, false, 1, singles)).noneMatch(TickUnits::areIn);
  }

  @ParameterizedTest
  @CsvSource({"3, 5", "3, 10", "5, 15", "1, 30"})
  void unbrokenNumbersShowThatNothingIsMissing(int beats, int seconds) {
    assertThat(windows(beats, seconds * SECOND, true, 1, time -> false))
        .allMatch(window -> UnplacedGaps.of(window).share() == 0);
  }

  /** Returns an hour's windows of events that are stamped at the next multiple of a period. */
  private static List<IntervalSeries> windows(
      int beats, long periodMicros, boolean numbered, double unit, LongPredicate lost) {
    Random random = new Random(1);
    BeatLog log = new BeatLog(0);
    long time = 0;
    for (int first = 0; time < 3700 * SECOND; first += beats) {
      long[] rr = new long[beats];
      long length = 0;
      for (int i = 0; i < beats; i++) {
        double micros = 830e3 + 40e3 * Math.sin(1.3 * (first + i)) + 8e3 * random.nextGaussian();
        time += Math.round(micros);
        rr[i] = Math.round(unit * micros);
        length += rr[i];
      }
      long end = time + Math.floorMod(-time, periodMicros) - length;
      for (int i = 0; i < beats && !lost.test(time); i++) {
        end += rr[i];
        log.add(end, rr[i], numbered ? first + i : BeatLog.NO_SEQUENCE, "", Marks.NONE);
      }
    }
    return LongStream.range(0, 55)
        .mapToObj(minute -> LogWindows.cut(log, minute * 60 * SECOND, (minute + 5) * 60 * SECOND))
        .toList();
  }
}
