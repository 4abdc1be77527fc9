package io.hrvstream.operators.internal.timeline;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.SECOND;
import static io.hrvstream.operators.Trace.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Beats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  private final TimelineDriver patient = new TimelineDriver();

  @Test
  void aWindowClosesTenSecondsAfterItsEndOnThePatientsOwnClock() throws Exception {
    patient.send(event(START + 30 * SECOND, 800_000));
    patient.send(event(START + 70 * SECOND - 1, 800_000));
    assertThat(patient.windows).isEmpty();
    patient.send(event(START + 70 * SECOND + 799_999, 800_000));
    assertThat(patient.windows).containsOnlyKeys("-240..60");
  }

  @Test
  void anIntervalBelongsToTheWindowsInWhichItEnds() throws Exception {
    patient.send(event(START + MINUTE, 800_000, 800_000));
    patient.fallSilent();
    assertThat(patient.series.get("-240..60").size()).isEqualTo(1);
    assertThat(patient.series.get("0..300").size()).isEqualTo(2);
    assertThat(patient.series.get("60..360").size()).isEqualTo(1);
  }

  @Test
  void silenceEmitsTheOpenWindowsAndLaterBeatsReviseThem() throws Exception {
    Trace trace = Trace.of(1, START, 3);
    patient.send(trace.events(0, 50, 10)).pause(119);
    assertThat(patient.windows).isEmpty();
    patient.pause(2);
    assertThat(patient.revisions).containsEntry("0..300", 0);
    patient.send(trace.events(50, trace.size(), 10)).fallSilent();
    assertThat(patient.revisions).containsEntry("0..300", 1);
    assertThat(patient.windows).isEqualTo(trace.windows(TimelineDriver.STANDARD));
  }

  @Test
  void aHoleFilledHoursLaterRevisesOnlyItsOwnWindowsAndOnlyOnce() throws Exception {
    Trace trace = Trace.of(2, START, 300);
    int from = trace.indexAt(START + 60 * MINUTE + 30 * SECOND);
    int to = trace.indexAt(START + 62 * MINUTE + 30 * SECOND);
    patient.send(trace.events(0, from, 30)).send(trace.events(to, trace.size(), 30));
    int withHole = patient.stateBytes();
    patient.send(trace.events(from, to, 7)).fallSilent();

    assertThat(patient.windows).isEqualTo(trace.windows(TimelineDriver.STANDARD));
    assertThat(patient.revisions.values().stream().filter(r -> r > 0)).containsOnly(1).hasSize(7);
    assertThat(patient.stateBytes()).isLessThan(withHole * 3 / 4);
  }

  @Test
  void beatsBehindTheLateLimitAreRefusedAndTheirHoleIsForgotten() throws Exception {
    Trace trace = Trace.of(3, START, 25 * 60);
    patient.send(trace.events(0, 1000, 100)).send(trace.events(1010, trace.size(), 100));
    assertThat(patient.send(trace.events(1000, 1010, 10).get(0)).tooLate()).isEqualTo(10);
    assertThat(patient.stateBytes()).isLessThan(4096);
  }

  @Test
  void twoEventsWithOneTimeAreBothKeptInOrder() throws Exception {
    patient.send(List.of(event(START + SECOND, 800_000), event(START + SECOND, 820_000)));
    IntervalSeries beats = patient.fallSilent().series.get("0..300");
    assertThat(new long[] {beats.rrMicros(0), beats.rrMicros(1)}).containsExactly(800_000, 820_000);
    assertThat(beats.afterGap(1)).isFalse();
  }

  @Test
  void aRestartedDeviceWithItsClockSetBackOverlapsUntilItCatchesUp() throws Exception {
    Trace before = Trace.of(4, START, 120).numbered(true);
    Trace after = Trace.of(5, START + 60 * MINUTE, 90).numbered(true);
    patient.send(before.events(30)).send(after.events(30));
    int overlapping = after.indexAt(before.series().endMicros(before.size() - 1));
    assertThat(patient.total.repeated()).isZero();
    assertThat(patient.total.overlapping()).isBetween(overlapping - 1, overlapping + 1);
    assertThat(patient.windows.get("7500..7800"))
        .isEqualTo(after.windows(TimelineDriver.STANDARD).get("7500..7800"));
  }

  @Test
  void aSecondDeviceOverlapsTheFirstAndMayFillItsHoles() throws Exception {
    Trace strap = Trace.of(6, START, 60).device("strap").lose(1000, 1300);
    Trace watch = Trace.of(6, START, 60).device("watch");
    patient.send(strap.events(30)).send(watch.events(50));
    assertThat(patient.total).isEqualTo(new Outcome(watch.size(), 0, watch.size() - 300, 0, 0));
  }

  @Test
  void aRetryUnderASlightlyLaterStampIsARepeat() throws Exception {
    Trace trace = Trace.of(11, START, 6);
    for (Beats event : trace.events(1)) {
      patient.send(List.of(event, Trace.shifted(event, 50_000)));
    }
    assertThat(patient.total).isEqualTo(new Outcome(trace.size(), trace.size(), 0, 0, 0));
  }

  @Test
  void oneCorrectionOfAPreciseClockHidesNoGap() throws Exception {
    Trace trace = Trace.of(12, START, 6).lose(50, 51).lose(200, 201);
    patient.send(trace.events(0, 100, 10));
    for (Beats event : trace.events(100, trace.size(), 10)) {
      patient.send(Trace.shifted(event, -260_000));
    }
    assertThat(gaps(patient.series.get("0..300"))).isEqualTo(2);
  }

  @Test
  void liveBeatsBehindOneStampFromTheFutureGiveEachWindowOnce() throws Exception {
    patient.send(event(START + 60 * MINUTE, 800_000));
    for (Beats event : Trace.of(13, START, 30).events(10)) {
      patient.pause(8).send(event);
    }
    assertThat(patient.revisions.values()).hasSizeGreaterThan(25).containsOnly(0);
  }

  @Test
  void aCountThatRestartsIsNoGap() throws Exception {
    patient.send(new Beats("p", START + SECOND, new long[] {800_000}, 65_535, "", ""));
    patient.send(new Beats("p", START + 1_810_000, new long[] {810_000}, 0, "", ""));
    assertThat(gaps(patient.fallSilent().series.get("0..300"))).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 30})
  void bluetoothJitterMakesNoGapAndLosesNoBeat(int batch) throws Exception {
    Trace trace = Trace.of(7, START, 30);
    patient.send(jittered(trace.events(batch), 1)).fallSilent();
    assertThat(patient.total).isEqualTo(new Outcome(trace.size(), 0, 0, 0, 0));
    assertThat(gaps(patient.series.get("600..900"))).isZero();
  }

  @ParameterizedTest
  @CsvSource({"false,1", "true,1", "false,4"})
  void missingBeatsAreAGapAsSoonAsTheDeviceCanTell(boolean numbered, int lost) throws Exception {
    Trace trace = Trace.of(8, START, 10).numbered(numbered).lose(100, 100 + lost);
    boolean jitter = numbered || lost > 1;
    patient.send(jitter ? jittered(trace.events(5), 2) : trace.events(5)).fallSilent();
    assertThat(gaps(patient.series.get("0..300"))).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void beatsSentLiveAndUploadedUnderOtherStampsCountOnce(boolean numbered) throws Exception {
    Trace trace = Trace.of(9, START, 40).numbered(numbered);
    patient.send(jittered(trace.events(2), 3)).send(trace.events(500));
    assertThat(patient.total).isEqualTo(new Outcome(trace.size(), trace.size(), 0, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.002, 0.002})
  void aDriftingClockMakesNoGap(double drift) throws Exception {
    Trace trace = Trace.of(10, START, 30);
    for (Beats event : trace.events(30)) {
      patient.send(Trace.shifted(event, Math.round(drift * (event.timeMicros() - START))));
    }
    assertThat(patient.total.used()).isEqualTo(trace.size());
    assertThat(gaps(patient.series.get("600..900"))).isZero();
  }

  @Test
  void aFloodIsRefusedAndTheStateStaysSmall() throws Exception {
    long[] flood = new long[1000];
    Arrays.fill(flood, 10_000);
    for (int i = 1; i <= 50; i++) {
      patient.send(event(START + i * 10 * SECOND, flood));
    }
    assertThat(patient.total.used()).isEqualTo(Timeline.MOST_BEATS_IN_TEN_MINUTES);
    assertThat(patient.total.overLimit()).isEqualTo(50_000 - Timeline.MOST_BEATS_IN_TEN_MINUTES);
  }

  private static Beats event(long time, long... rr) {
    return new Beats("p", time, rr, Beats.NO_SEQUENCE, "", "");
  }

  private static long gaps(IntervalSeries beats) {
    return IntStream.range(0, beats.size()).filter(beats::afterGap).count();
  }

  /** Stamps events up to a second late, and never before the one ahead, as a phone does. */
  private static List<Beats> jittered(List<Beats> events, long seed) {
    Random random = new Random(seed);
    List<Beats> stamped = new ArrayList<>();
    long last = Long.MIN_VALUE;
    for (Beats event : events) {
      last = Math.max(last, event.timeMicros() + random.nextInt(1_000_000));
      stamped.add(Trace.shifted(event, last - event.timeMicros()));
    }
    return stamped;
  }

  @Test
  void sensorDeviceAndVerdictsComeBackFromTheArchiveAndCostLittle() throws Exception {
    Trace trace = Trace.of(14, START, 60).numbered(true).device("ring 7");
    List<Beats> events = trace.events(10).stream().map(TimelineTest::optical).toList();
    patient.send(events.subList(0, 20)).send(events.subList(21, events.size()));
    TimelineDriver plain =
        new TimelineDriver()
            .send(trace.events(0, 200, 10))
            .send(trace.events(210, trace.size(), 10));
    assertThat(patient.stateBytes()).isLessThan(plain.stateBytes() * 11 / 10);

    patient.send(events.get(20));

    IntervalSeries beats = patient.fallSilent().series.get("0..300");
    assertThat(patient.revisions).containsEntry("0..300", 1);
    assertThat(gaps(beats)).isZero();
    for (int i = 0; i < beats.size(); i++) {
      assertThat(beats.source(i)).isEqualTo(new Source(Sensor.PPG, "ring 7"));
      assertThat(beats.validity(i)).isEqualTo(i % 75 < 15 ? Validity.INVALID : Validity.VALID);
    }
  }

  @Test
  void aChangeOfSensorOnOneDeviceIsAGap() throws Exception {
    List<Beats> events = Trace.of(15, START, 1).numbered(true).events(10);
    patient.send(List.of(events.get(0), optical(events.get(1)), events.get(2)));

    IntervalSeries beats = patient.fallSilent().series.get("0..300");
    assertThat(IntStream.range(0, 30).filter(beats::afterGap)).containsExactly(10, 20);
    assertThat(IntStream.of(9, 10, 20).mapToObj(i -> beats.source(i).sensor()))
        .containsExactly(Sensor.ECG, Sensor.PPG, Sensor.ECG);
    assertThat(beats.validity(20)).isEqualTo(Validity.UNSTATED);
  }

  /** Of each 75 intervals, the device doubts the first 15. */
  private static Beats optical(Beats event) {
    boolean[] valid = new boolean[event.rrMicros().length];
    for (int i = 0; i < valid.length; i++) {
      valid[i] = (event.sequence() + i) % 75 >= 15;
    }
    return new Beats(
        "p",
        event.timeMicros(),
        event.rrMicros(),
        event.sequence(),
        event.deviceId(),
        "",
        "ppg",
        valid);
  }
}
