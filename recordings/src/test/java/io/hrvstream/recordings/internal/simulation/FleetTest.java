package io.hrvstream.recordings.internal.simulation;

import static io.hrvstream.recordings.Intervals.endMicros;
import static io.hrvstream.recordings.Intervals.gaps;
import static io.hrvstream.recordings.Intervals.rrMicros;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.schemas.Beats;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class FleetTest {
  private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");
  private static final int HOURS = 4;
  private static final Instant END = START.plusSeconds(HOURS * 3600L);
  private static final List<Truth> TRUTHS = truths(Fleet.of(1, 40, START, 5), 40);

  @Test
  void theSeedAloneDecidesTheEvents() {
    List<DueEvent> events = events(Fleet.of(1, 3, START, 5));

    assertThat(events).isEqualTo(events(Fleet.of(1, 3, START, 5)));
    assertThat(events.get(0)).isNotEqualTo(Fleet.of(2, 3, START, 5).next());
    assertThat(events.stream().mapToLong(DueEvent::dueMicros).toArray()).isSorted();
  }

  @Test
  void aWearerIsTheSameInAnyFleetAndBatching() {
    long[] alone = rrMicros(Fleet.of(1, 1, START, 60).truth(0, END).measured());
    long[] amongOthers = rrMicros(TRUTHS.get(0).measured());

    assertThat(Arrays.copyOf(alone, 10_000)).isEqualTo(Arrays.copyOf(amongOthers, 10_000));
  }

  @Test
  void eventsHoldTheMeasuredTruthAndSkipSequenceNumbersAtDropouts() {
    List<DueEvent> events = events(Fleet.of(1, 8, START, 5));
    int dropouts = 0;
    for (Truth truth : TRUTHS.subList(0, 8)) {
      IntervalSeries measured = truth.measured();
      int index = 0;
      long nextSequence = 0;
      for (DueEvent event : events) {
        Beats beats = event.beats();
        if (beats.patientId().equals(truth.wearer().patientId())) {
          assertThat(beats.timeMicros() - event.dueMicros())
              .isEqualTo(truth.wearer().clockOffsetMicros());
          assertThat(beats.sequence() > nextSequence).isEqualTo(measured.afterGap(index));
          assertThat(beats.rrMicros()[0]).isEqualTo(measured.rrMicros(index));
          index += beats.rrMicros().length;
          assertThat(beats.timeMicros()).isEqualTo(measured.endMicros(index - 1));
          nextSequence = beats.sequence() + beats.rrMicros().length;
        }
      }
      assertThat(index).isEqualTo(measured.size());
      dropouts += gaps(measured).length;
    }
    assertThat(dropouts).isPositive();
  }

  @Test
  void wearersDifferAndEachMeetsTheirOwnMeanAndSpread() {
    List<Wearer> wearers = TRUTHS.stream().map(Truth::wearer).toList();
    assertThat(wearers).extracting(Wearer::meanRrMillis).doesNotHaveDuplicates();
    assertThat(wearers).extracting(Wearer::clockOffsetMicros).doesNotHaveDuplicates();

    for (Truth truth : TRUTHS) {
      Wearer wearer = truth.wearer();
      double[] rr = Arrays.stream(rrMicros(truth.clean())).mapToDouble(x -> x / 1000.0).toArray();
      // A sine has a variance of half its squared amplitude. The margins are for its last cycle.
      double spread = Math.hypot(wearer.spreadMillis(), wearer.trendMillis() / Math.sqrt(2));

      assertThat(StatUtils.mean(rr)).isCloseTo(wearer.meanRrMillis(), withinPercentage(1));
      assertThat(Math.sqrt(StatUtils.variance(rr))).isCloseTo(spread, withinPercentage(3));
    }
  }

  @Test
  void eachArtefactHasItsShapeAndNoOtherBeatMoves() {
    for (Truth truth : TRUTHS) {
      for (Fault artefact : truth.artefacts()) {
        if (artefact.endMicros() <= truth.measured().endMicros(truth.measured().size() - 1)) {
          assertShape(
              artefact, inside(truth.clean(), artefact), inside(truth.measured(), artefact));
        }
      }
      assertThat(outsideArtefacts(truth.measured(), truth))
          .isEqualTo(outsideArtefacts(truth.clean(), truth));
    }
  }

  @Test
  void artefactsComeAtTheStatedRates() {
    assertCount(Fault.Kind.ECTOPIC, truth -> truth.wearer().ectopicShare() * beats(truth));
    assertCount(Fault.Kind.MISSED, truth -> truth.wearer().missedShare() * beats(truth));
    assertCount(Fault.Kind.EXTRA, truth -> truth.wearer().extraShare() * beats(truth));
    assertCount(Fault.Kind.DROPOUT, truth -> truth.wearer().dropoutsPerHour() * HOURS);
  }

  @Test
  void refusesAnEmptyFleetOrEvent() {
    assertThatIllegalArgumentException().isThrownBy(() -> Fleet.of(1, 0, START, 5));
    assertThatIllegalArgumentException().isThrownBy(() -> Fleet.of(1, 1, START, 0));
  }

  private static void assertShape(Fault artefact, long[] clean, long[] measured) {
    long span = artefact.endMicros() - artefact.startMicros();
    switch (artefact.kind()) {
      case ECTOPIC -> {
        assertThat(clean).hasSize(2);
        assertThat(measured).containsExactly(measured[0], span - measured[0]);
        assertThat((double) measured[0] / clean[0]).isBetween(0.549, 0.751);
      }
      case MISSED -> {
        assertThat(clean).hasSize(2);
        assertThat(measured).containsExactly(span);
      }
      case EXTRA -> {
        assertThat(clean).containsExactly(span);
        assertThat(measured).containsExactly(measured[0], span - measured[0]);
      }
      case DROPOUT -> {
        assertThat(measured).isEmpty();
        assertThat(span).isBetween(10_000_000L, 62_000_000L);
      }
      case MOTION -> fail("An ECG knows no motion.");
    }
  }

  /** Allows three Poisson deviations, and a tenth for the clean run after each artefact. */
  private static void assertCount(Fault.Kind kind, ToDoubleFunction<Truth> rate) {
    double expected = TRUTHS.stream().mapToDouble(rate).sum();
    long count =
        TRUTHS.stream().flatMap(t -> t.artefacts().stream()).filter(a -> a.kind() == kind).count();
    double margin = 3 * Math.sqrt(expected);

    assertThat((double) count).isPositive().isBetween(0.9 * expected - margin, expected + margin);
  }

  private static int beats(Truth truth) {
    return truth.clean().size();
  }

  private static long[] inside(IntervalSeries series, Fault artefact) {
    return rrMicros(series.slice(artefact.startMicros() + 1, artefact.endMicros() + 1));
  }

  private static long[] outsideArtefacts(IntervalSeries series, Truth truth) {
    long[] starts = truth.artefacts().stream().mapToLong(Fault::startMicros).toArray();
    return Arrays.stream(endMicros(series))
        .filter(
            end -> {
              int found = Arrays.binarySearch(starts, end);
              int before = found >= 0 ? found - 1 : -found - 2;
              return before < 0 || end > truth.artefacts().get(before).endMicros();
            })
        .toArray();
  }

  private static List<Truth> truths(Fleet fleet, int patients) {
    return IntStream.range(0, patients).mapToObj(i -> fleet.truth(i, END)).toList();
  }

  private static List<DueEvent> events(Fleet fleet) {
    return Stream.generate(fleet::next).takeWhile(event -> !event.due().isAfter(END)).toList();
  }
}
