package io.hrvstream.operators.internal.timeline;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.SECOND;
import static io.hrvstream.operators.Trace.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Beats;
import java.util.ArrayList;
import java.util.List;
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

    // The first batch has no stamp before it, and the last beat of any may seem to overfill it.
    assertThat(patient.total.repeated()).isLessThan(seconds + 1000 / seconds / 2);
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

  private static long gaps(IntervalSeries beats) {
    return IntStream.range(0, beats.size()).filter(beats::afterGap).count();
  }
}
