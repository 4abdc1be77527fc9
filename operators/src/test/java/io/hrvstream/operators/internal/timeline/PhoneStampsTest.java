package io.hrvstream.operators.internal.timeline;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.SECOND;
import static io.hrvstream.operators.Trace.START;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Beats;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A phone stamps what it gets when it gets round to it. */
class PhoneStampsTest {
  private final TimelineDriver patient = new TimelineDriver();

  @ParameterizedTest
  @CsvSource({"true, 4", "true, 25", "false, 4"})
  void aStalledQueueMakesNoGap(boolean numbered, long seconds) throws Exception {
    Trace trace = Trace.of(1, START, 20).numbered(numbered);
    // The queue stalls 20 s into each minute.
    send(
        trace.events(1),
        time -> {
          long stalled = Math.floorMod(time - 20 * SECOND, MINUTE);
          return stalled < seconds * SECOND ? time - stalled + seconds * SECOND : time;
        });

    assertThat(patient.total).isEqualTo(new Outcome(trace.size(), 0, 0, 0, 0));
    assertThat(patient.series.values()).allMatch(window -> gaps(window) == 0);
  }

  @Test
  void oneLateStampAmongPromptOnesCostsNoBeat() throws Exception {
    Trace trace = Trace.of(2, START, 5).numbered(true);
    long late = trace.series().endMicros(100);
    send(trace.events(1), time -> time == late ? time + 6 * SECOND : time);

    assertThat(patient.total).isEqualTo(new Outcome(trace.size(), 0, 0, 0, 0));
    assertThat(gaps(patient.series.get("0..300"))).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "1, 20", "4, 12"})
  void aBatchMayShareItsStampAndStaysOutOfTheState(int beats, long seconds) throws Exception {
    Trace trace = Trace.of(3, START, 180).numbered(true);
    long period = seconds * SECOND;
    // The stamps fall 4 s before each minute ends, so that no batch straddles a window's edge.
    send(trace.events(beats), time -> time + Math.floorMod(-time - 4 * SECOND, period));

    assertThat(patient.total).isEqualTo(new Outcome(trace.size(), 0, 0, 0, 0));
    // Within a window, nothing may show that its last batch was merely late.
    assertThat(patient.series.values())
        .allMatch(
            window ->
                gaps(window.slice(Long.MIN_VALUE, window.endMicros(window.size() - 1) - period))
                    == 0)
        .filteredOn(window -> gaps(window) > 0)
        .hasSizeLessThan(patient.series.size() / 10);
    // A kept beat takes three bytes at least. Only those at either end of the three hours stay.
    assertThat(patient.stateBytes()).isLessThan(trace.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 30, 60})
  void equalIntervalsInABatchWithoutNumbersAreNoRepeats(int seconds) throws Exception {
    List<Beats> events = new ArrayList<>();
    long time = START;
    for (int i = 0; i < 1000; i++) {
      long rr = 850_000 + 1000 * Math.round(8 * Math.sin(i));
      time += rr;
      events.add(
          new Beats(
              "p", time + Math.floorMod(-time, seconds * SECOND), new long[] {rr}, -1, "", ""));
    }
    patient.send(events);

    long likeRetries =
        IntStream.range(1, events.size())
            .filter(i -> events.get(i).timeMicros() == events.get(i - 1).timeMicros())
            .filter(i -> events.get(i).rrMicros()[0] == events.get(i - 1).rrMicros()[0])
            .count();
    // The first batch has no stamp before it, and the last beat of any may seem to overfill it.
    assertThat(patient.total.repeated() - likeRetries)
        .isNotNegative()
        .isLessThan(seconds + 1000 / seconds / 2);
  }

  @ParameterizedTest
  @CsvSource({"5, false", "5, true", "30, false", "30, true"})
  void aRetriedEventIsARepeatInABatchToo(int seconds, boolean lossy) throws Exception {
    Trace trace = Trace.of(5, START, 10);
    for (int i = 20; lossy && i < trace.size(); i += 36) {
      trace.lose(i, i + 9);
    }
    for (Beats event : batched(trace.events(1), seconds)) {
      patient.send(List.of(event, event));
    }

    int beats = trace.series().size();
    assertThat(patient.total).isEqualTo(new Outcome(beats, beats, 0, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "1, 30", "5, 10"})
  void aBatchThatIsSentAgainAddsNothing(int beats, int seconds) throws Exception {
    Trace trace = Trace.of(6, START, 10);
    int whole = trace.indexAt(START + 9 * MINUTE);
    // Only a stamp before it can show that the first batch is late.
    patient.send(trace.events(0, 1, 1));
    for (List<Beats> batch : batches(batched(trace.events(1, whole, beats), seconds))) {
      patient.send(batch).send(batch);
    }

    assertThat(patient.total).isEqualTo(new Outcome(whole, whole - 1, 0, 0, 0));
  }

  @Test
  void aBatchThatLostBeatsAndIsSentAgainAddsOneBeatAtMost() throws Exception {
    Trace trace = Trace.of(6, START, 10);
    int lost = trace.indexAt(START + 40 * SECOND);
    int end = trace.indexAt(START + 2 * MINUTE);
    for (List<Beats> batch : batches(batched(trace.lose(lost, lost + 15).events(0, end, 1), 30))) {
      patient.send(batch).send(batch).send(batch);
    }

    assertThat(patient.total.used()).isBetween(end - 15, end - 14);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aLateEventWithoutNumbersCostsNoBeatAndMakesNoGap(int times) throws Exception {
    Trace trace = Trace.of(7, START, 20);
    List<Beats> events = trace.events(8);
    for (int i = 0; i < events.size(); i++) {
      Beats event = events.get(i);
      // Far from the windows' edges, where nothing would show that the stamp was merely late.
      boolean late = i % 5 == 0 && Math.abs(event.timeMicros() % MINUTE - 30 * SECOND) < 9 * SECOND;
      for (int sent = 0; sent < times; sent++) {
        patient.send(Trace.shifted(event, late ? 3_500_000 : 0));
      }
    }
    patient.fallSilent();

    assertThat(patient.total)
        .isEqualTo(new Outcome(trace.size(), (times - 1) * trace.size(), 0, 0, 0));
    assertThat(patient.series.values()).allMatch(window -> gaps(window) == 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 400_000})
  void anUploadAfterALossIsNotTakenForStampsThatCatchUp(int shiftMicros) throws Exception {
    Trace trace = Trace.of(8, START, 5);
    patient.send(trace.events(0, 100, 5)).send(trace.events(115, 130, 5));

    Outcome upload = patient.send(Trace.shifted(trace.events(123, 135, 12).get(0), shiftMicros));

    assertThat(upload).isEqualTo(new Outcome(5, 7, 0, 0, 0));
  }

  @Test
  void aClockThatIsSetBackOverlapsWithoutNumbersToo() throws Exception {
    Trace trace = Trace.of(4, START, 6);
    send(trace.events(10), time -> time < START + 2 * MINUTE ? time : time - 4 * SECOND);

    assertThat(patient.total.overlapping()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 40})
  void aStepOfTheClockThatLastsIsAGap(int seconds) throws Exception {
    Trace trace = Trace.of(4, START, 6).numbered(true);
    send(trace.events(1), time -> time < START + 2 * MINUTE ? time : time + seconds * SECOND);

    assertThat(gaps(patient.series.get("0..300"))).isOne();
  }

  @Test
  void aClockThatIsSetBackOverlapsThoughTheCountGoesOn() throws Exception {
    Trace trace = Trace.of(4, START, 6).numbered(true);
    send(trace.events(1), time -> time < START + 2 * MINUTE ? time : time - 8 * SECOND);

    assertThat(patient.total.overlapping()).isPositive();
    assertThat(gaps(patient.series.get("0..300"))).isOne();
  }

  @Test
  void wholeSecondsShowThreeLostBeatsAndInventNoLoss() throws Exception {
    for (int seed = 0; seed < 20; seed++) {
      Trace trace = Trace.of(seed, START, 6).lose(100, 103).lose(200, 203);
      TimelineDriver strap = new TimelineDriver();
      for (Beats event : trace.events(1)) {
        strap.send(Trace.shifted(event, Math.floorMod(-event.timeMicros(), SECOND)));
      }

      assertThat(gaps(strap.fallSilent().series.get("0..300"))).as("seed %d", seed).isEqualTo(2);
    }
  }

  private void send(List<Beats> events, LongUnaryOperator stamp) throws Exception {
    for (Beats event : events) {
      patient.send(
          Trace.shifted(event, stamp.applyAsLong(event.timeMicros()) - event.timeMicros()));
    }
    patient.fallSilent();
  }

  private static List<Beats> batched(List<Beats> events, int seconds) {
    return events.stream()
        .map(event -> Trace.shifted(event, Math.floorMod(-event.timeMicros(), seconds * SECOND)))
        .toList();
  }

  private static Collection<List<Beats>> batches(List<Beats> events) {
    return events.stream().collect(groupingBy(Beats::timeMicros, TreeMap::new, toList())).values();
  }

  private static long gaps(IntervalSeries beats) {
    return IntStream.range(0, beats.size()).filter(beats::afterGap).count();
  }
}
