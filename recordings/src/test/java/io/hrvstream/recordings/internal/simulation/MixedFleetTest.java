package io.hrvstream.recordings.internal.simulation;

import static io.hrvstream.recordings.Intervals.endMicros;
import static io.hrvstream.recordings.Intervals.rrMicros;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.schemas.Beats;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

/** The expected figures were measured on MMASH and GalaxyPPG with NumPy, as commands.md says. */
class MixedFleetTest {
  private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");
  private static final Instant END = START.plusSeconds(4 * 3600L);
  private static final Fleet FLEET = Fleet.mixed(1, 60, START, 10);
  private static final List<Truth> STRAPS = everyThirdFrom(1);
  private static final List<Truth> WATCHES = everyThirdFrom(2);

  @Test
  void heartsAreThoseOfTheCleanFleetAndBatchingChangesNoBeat() {
    Fleet clean = Fleet.of(1, 3, START, 10);
    Fleet singly = Fleet.mixed(1, 3, START, 1);

    for (int index = 0; index < 3; index++) {
      Truth truth = FLEET.truth(index, END);
      assertThat(first(truth.clean())).isEqualTo(first(clean.truth(index, END).clean()));
      assertThat(first(truth.measured())).isEqualTo(first(singly.truth(index, END).measured()));
    }
  }

  @Test
  void eventsHoldTheMeasuredTruthAndComeInOrder() {
    Fleet fleet = Fleet.mixed(1, 30, START, 10);
    List<DueEvent> events =
        Stream.generate(fleet::next).takeWhile(event -> !event.due().isAfter(END)).toList();
    assertThat(events.stream().mapToLong(DueEvent::dueMicros).toArray()).isSorted();

    for (int index = 0; index < 30; index++) {
      Truth truth = fleet.truth(index, END);
      String id = truth.wearer().patientId();
      List<Beats> own =
          events.stream().map(DueEvent::beats).filter(each -> each.patientId().equals(id)).toList();
      assertThat(own.stream().flatMapToLong(each -> Arrays.stream(each.rrMicros())).toArray())
          .isEqualTo(rrMicros(truth.measured()));
      if (index % 3 == 1) {
        assertStampedByPhone(own, truth.measured());
      } else {
        assertNumberedAndJudged(own, truth.measured());
      }
    }
    assertThat(IntStream.range(0, 3).mapToObj(i -> fleet.truth(i, END).measured().source(0)))
        .containsExactly(
            new Source(Sensor.ECG, "patch-000001"),
            new Source(Sensor.ECG, "strap-000002"),
            new Source(Sensor.PPG, "watch-000003"));
  }

  @Test
  void strapsLoseBeatsAsThoseOfMmashDo() {
    DescriptiveStatistics losses = new DescriptiveStatistics();
    double keptSeconds = 0;
    for (Truth truth : STRAPS) {
      IntervalSeries beats = truth.measured();
      keptSeconds += (double) Arrays.stream(rrMicros(beats)).sum() / 1e6;
      for (int i = 1; i < beats.size(); i++) {
        if (beats.afterGap(i)) {
          long lost = beats.endMicros(i) - beats.rrMicros(i) - beats.endMicros(i - 1);
          losses.addValue((double) lost / 1e6);
        }
      }
    }

    // Losses are whole beats, and the wearers' own dropouts add a little.
    assertThat(losses.getPercentile(50)).isCloseTo(7.2, within(0.2));
    assertThat(losses.getMean()).isCloseTo(7.85, within(0.2));
    assertThat(keptSeconds / (double) losses.getN()).isCloseTo(25.9, within(0.3));
  }

  @Test
  void watchesPlaceBeatsAsThatOfGalaxyPpgDoes() {
    for (Truth truth : WATCHES) {
      long[] trueEnds = endMicros(truth.clean());
      DescriptiveStatistics errors = new DescriptiveStatistics();
      IntervalSeries beats = truth.measured();
      for (int i = 0; i < beats.size(); i++) {
        int found = Arrays.binarySearch(trueEnds, beats.endMicros(i) - 50_000);
        int at = Math.min(trueEnds.length - 1, found < 0 ? -found - 1 : found);
        double error = (double) (beats.endMicros(i) - trueEnds[at]) / 1000;
        if (beats.validity(i) == Validity.VALID && Math.abs(error) < 50) {
          errors.addValue(error);
        }
      }
      // The quartiles of the real watch are 5.9 and 8.8 ms. A few false beats fall close by chance.
      assertThat(errors.getStandardDeviation()).isBetween(5.9, 9.4);
      assertThat(errors.getMean()).isCloseTo(0, within(0.3));
    }
  }

  @Test
  void watchesDoubtAsMuchTimeAsThatOfGalaxyPpgDoes() {
    double invalid = 0;
    double all = 0;
    for (Truth truth : WATCHES) {
      IntervalSeries beats = truth.measured();
      for (int i = 0; i < beats.size(); i++) {
        all += (double) beats.rrMicros(i);
        invalid += beats.validity(i) == Validity.INVALID ? (double) beats.rrMicros(i) : 0;
      }
    }

    // 2.9% when still and 44% when active, which is a fifth of the time, in some 200 spells.
    assertThat(invalid / all).isCloseTo(0.8 * 0.029 + 0.2 * 0.44, withinPercentage(20));
  }

  private static void assertStampedByPhone(List<Beats> events, IntervalSeries measured) {
    int index = 0;
    for (Beats beats : events) {
      index += beats.rrMicros().length;
      assertThat(beats.sequence()).isEqualTo(Beats.NO_SEQUENCE);
      assertThat(beats.timeMicros() % 1_000_000).isZero();
      assertThat(beats.timeMicros()).isCloseTo(measured.endMicros(index - 1), within(999_999L));
    }
  }

  private static void assertNumberedAndJudged(List<Beats> events, IntervalSeries measured) {
    int index = 0;
    long next = events.get(0).sequence();
    for (Beats beats : events) {
      assertThat(Long.signum(beats.sequence() - next)).isEqualTo(measured.afterGap(index) ? 1 : 0);
      for (int i = 0; i < beats.valid().length; i++) {
        assertThat(measured.validity(index + i))
            .isEqualTo(beats.valid()[i] ? Validity.VALID : Validity.INVALID);
      }
      index += beats.rrMicros().length;
      next = beats.sequence() + beats.rrMicros().length;
      assertThat(beats.timeMicros()).isEqualTo(measured.endMicros(index - 1));
    }
  }

  private static long[] first(IntervalSeries series) {
    return Arrays.copyOf(endMicros(series), 8000);
  }

  private static List<Truth> everyThirdFrom(int first) {
    return IntStream.range(0, 20).mapToObj(i -> FLEET.truth(first + 3 * i, END)).toList();
  }
}
