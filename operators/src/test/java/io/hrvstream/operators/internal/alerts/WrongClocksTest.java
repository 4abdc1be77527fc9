package io.hrvstream.operators.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.Trace;
import io.hrvstream.operators.internal.timeline.EventBeats;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.RejectionReason;
import io.hrvstream.schemas.WindowResult;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stamps that are wrong, around 20 minutes at 32 bpm amid normal beats. */
class WrongClocksTest {
  private static final long HOUR = 60 * Trace.MINUTE;
  private static final long FAULT = Trace.START + 90 * Trace.MINUTE;
  private static final List<String> SLOW =
      List.of("low_heart_rate raised", "low_heart_rate recovered");

  private final MonitoredPatient patient = new MonitoredPatient(Profile.named("standard"));
  private final Heart heart = Heart.calmFor(100).beat(32, 20).beat(72, 20);

  @ParameterizedTest
  @CsvSource({
    "60, true",
    "60, false",
    "119, true",
    "119, false",
    "600, true",
    "-300, true",
    "-300, false"
  })
  void oneStrayStampMovesNothing(long minutes, boolean numbered) {
    List<Beats> events = heart.numbered(numbered).events(5);
    Beats stray =
        events.stream().filter(event -> event.timeMicros() > FAULT).findFirst().orElseThrow();
    UnaryOperator<Beats> device =
        event -> event == stray ? Trace.shifted(event, minutes * Trace.MINUTE) : event;
    long silent = Trace.START + 115 * Trace.MINUTE;

    patient.sendLive(events.stream().filter(event -> event.timeMicros() < silent).toList(), device);
    patient.fallSilent();
    assertThat(patient.turns()).containsExactly("low_heart_rate raised");
    patient.sendLive(
        events.stream().filter(event -> event.timeMicros() > silent + 3 * Trace.MINUTE).toList());

    assertThat(patient.turns()).isEqualTo(SLOW);
    assertThat(patient.alerts()).noneMatch(Alert::getHistorical);
    assertThat(patient.records(WindowResult.class))
        .allMatch(window -> window.getWindowStart().toEpochMilli() < heart.nowMillis());
  }

  static Stream<Arguments> faults() {
    return LongStream.of(-HOUR, -FAULT, 5 * HOUR)
        .boxed()
        .flatMap(step -> Stream.of(Arguments.of(step, true), Arguments.of(step, false)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void underAWrongClockTheHeartIsStillWatched(long stepMicros, boolean numbered) {
    List<Beats> events = heart.numbered(numbered).events(5);
    long mended = Trace.START + 135 * Trace.MINUTE;

    patient.sendLive(
        events,
        event ->
            event.timeMicros() > FAULT && event.timeMicros() < mended
                ? Trace.shifted(event, stepMicros)
                : event);
    patient.fallSilent();

    assertThat(patient.turns())
        .containsExactly("clock_error raised", SLOW.get(0), SLOW.get(1), "clock_error recovered");
    assertThat(patient.alerts()).noneMatch(Alert::getHistorical);
    assertThat(patient.repeatedBeats).isZero();
    assertThat(patient.usedBeats + patient.refusedBeats)
        .isEqualTo(events.stream().mapToInt(event -> event.rrMicros().length).sum());
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 12, 60})
  void aClockThatStaysBehindRaisesEachEpisodeOnce(long minutes) {
    patient.sendLive(
        heart.beat(72, 60).beat(20, 2).beat(72, 20).events(5),
        event ->
            event.timeMicros() > FAULT ? Trace.shifted(event, -minutes * Trace.MINUTE) : event);

    assertThat(patient.turns())
        .filteredOn(turn -> !turn.startsWith("clock_error"))
        .containsExactly(
            SLOW.get(0),
            SLOW.get(1),
            "very_low_heart_rate raised",
            "very_low_heart_rate recovered");
    assertThat(patient.alerts()).noneMatch(Alert::getHistorical);
  }

  @ParameterizedTest
  @ValueSource(ints = {150, 300})
  void aClockThatIsSetBackIsFoundInEventsThatAreMinutesApart(int beatsInEvent) {
    patient.sendLive(heart.numbered(false).events(beatsInEvent), stepOf(FAULT, -HOUR));
    patient.fallSilent();

    assertThat(patient.turns()).containsExactly("clock_error raised", SLOW.get(0), SLOW.get(1));
    assertThat(patient.repeatedBeats).isZero();
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void aClockThatStandsStillHidesNothing(boolean atZero, boolean numbered) {
    List<Beats> events = heart.numbered(numbered).events(5);
    long stopped = atZero ? 0 : FAULT;

    patient.sendLive(
        events, event -> event.timeMicros() > FAULT ? EventBeats.at(event, stopped) : event);

    assertThat(patient.turns()).containsExactly("clock_error raised", SLOW.get(0), SLOW.get(1));
    assertThat(patient.alerts()).noneMatch(Alert::getHistorical);
  }

  @ParameterizedTest
  @CsvSource({
    "-15, true",
    "-55, true",
    "-55, false",
    "-7200, true",
    "-7200, false",
    "-90000, false"
  })
  void anEmergencyJustAfterAStepIsAlertedOnceAndLive(long seconds, boolean numbered) {
    Heart racing = Heart.calmFor(30.1).vouched().intervals(7000).beat(200, 0.5).beat(72, 12);

    patient.sendLive(
        racing.numbered(numbered).events(5),
        stepOf(Trace.START + 30 * Trace.MINUTE, seconds * Trace.SECOND));

    assertThat(patient.turns())
        .filteredOn(turn -> !turn.startsWith("clock_error"))
        .containsExactlyInAnyOrder(
            "pause raised",
            "pause recovered",
            "rapid_heart_rate raised",
            "rapid_heart_rate recovered");
    assertThat(patient.alerts()).noneMatch(Alert::getHistorical);
  }

  @ParameterizedTest
  @CsvSource({"20, 5, 1", "100, 5, 1", "100, 30, 1", "300, 30, 1", "3600, 30, 1", "3600, 30, 2"})
  void strayStampsJustBeforeAJumpNeitherHideItNorRaiseAClockError(
      long seconds, int beatsInEvent, int strays) {
    for (boolean numbered : List.of(true, false)) {
      List<Beats> events =
          Heart.calmFor(10.25).beat(200, 0.5).beat(72, 12).numbered(numbered).events(beatsInEvent);
      List<Beats> wrong =
          events.stream()
              .filter(event -> event.timeMicros() > Trace.START + 10 * Trace.MINUTE)
              .limit(strays)
              .toList();
      MonitoredPatient own = new MonitoredPatient(Profile.named("standard"));

      own.sendLive(
          events,
          event -> wrong.contains(event) ? Trace.shifted(event, seconds * Trace.SECOND) : event);

      assertThat(own.turns())
          .containsExactly("rapid_heart_rate raised", "rapid_heart_rate recovered");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onceAFastClockIsMendedAlertsBearTheRightTime(boolean numbered) {
    long wrongFrom = FAULT - 10 * Trace.MINUTE;

    patient.sendLive(
        heart.numbered(numbered).events(5),
        event -> event.timeMicros() < FAULT ? stepOf(wrongFrom, HOUR).apply(event) : event);

    assertThat(patient.turns()).isEqualTo(SLOW);
    assertThat(patient.alerts().get(0).getTime().toEpochMilli())
        .isCloseTo(patient.alertMillis.get(0), within(60_000L));
  }

  @Test
  void aClockThatWasAlwaysAnHourBehindGivesLiveAlerts() {
    patient.sendLive(heart.events(5), stepOf(0, -HOUR));

    assertThat(patient.turns()).containsExactly("clock_error raised", SLOW.get(0), SLOW.get(1));
    assertThat(patient.alerts()).noneMatch(Alert::getHistorical);
  }

  @Test
  void aRingThatUploadsEachHourHasNoWrongClock() {
    for (Beats event : heart.events(30)) {
      patient.send(event, (event.timeMicros() / HOUR + 1) * HOUR / 1000, true);
    }
    patient.fallSilent();

    assertThat(patient.turns()).filteredOn(turn -> !turn.startsWith("signal_lost")).isEqualTo(SLOW);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void beatsThatAreStampedToTheSecondAndSentAgainShowNoWrongClock(int beatsInEvent) {
    List<Beats> events =
        Heart.calmFor(2).beat(135, 3).beat(110, 35).numbered(false).events(beatsInEvent).stream()
            .map(event -> EventBeats.at(event, event.timeMicros() / Trace.SECOND * Trace.SECOND))
            .toList();
    long now = events.get(events.size() - 1).timeMicros() / 1000;

    patient.send(events, now);
    long used = patient.usedBeats;
    patient.send(events, now + 20_000);
    patient.fallSilent();

    assertThat(patient.turns()).isEmpty();
    assertThat(patient.usedBeats).isEqualTo(used);
  }

  private static UnaryOperator<Beats> stepOf(long fromMicros, long stepMicros) {
    return event -> event.timeMicros() > fromMicros ? Trace.shifted(event, stepMicros) : event;
  }

  @Test
  void aDeviceUnderAWrongClockCanFallSilentAndBeForgotten() {
    patient.sendLive(
        heart.events(5),
        event -> event.timeMicros() > FAULT ? Trace.shifted(event, -FAULT) : event);
    patient.passTime(heart.nowMillis() + Duration.ofDays(8).toMillis());

    assertThat(patient.turns())
        .endsWith("signal_lost raised", "clock_error forgotten", "signal_lost forgotten");
    assertThat(patient.state.nextDeadlineMillis()).isEqualTo(Long.MAX_VALUE);
    assertThat(patient.storage.sizes().values()).containsOnly(0);
  }

  @Test
  void secondsAreRejectedByNameAndTheHeartIsWatched() {
    List<Beats> events = heart.events(5);

    patient.sendLive(events, event -> EventBeats.at(event, event.timeMicros() / 1_000_000 * 1000));
    patient.fallSilent();

    assertThat(patient.rejections).hasSameSizeAs(events).containsOnly(RejectionReason.WRONG_UNIT);
    assertThat(patient.records(WindowResult.class)).isEmpty();
    assertThat(patient.turns()).containsExactly("clock_error raised", SLOW.get(0), SLOW.get(1));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1_700_000_000_000L})
  void aRecordingFrom1970IsUsedWhileItComesFasterThanRealTime(long startMicros) {
    List<Beats> events = new Heart(1, startMicros).beat(72, 30).beat(32, 20).beat(72, 20).events(5);

    events.forEach(
        event ->
            patient.send(
                event, Trace.START / 1000 + (event.timeMicros() - startMicros) / 1000 / 20, true));
    patient.fallSilent();

    assertThat(patient.turns()).isEqualTo(SLOW);
    assertThat(patient.refusedBeats).isZero();
  }

  @Test
  void ticksThatAreSentAsMillisecondsAreNamed() {
    patient.sendLive(
        Heart.calmFor(30).events(5),
        event ->
            new Beats(
                "p",
                event.timeMicros(),
                Arrays.stream(event.rrMicros())
                    .map(rr -> Math.round(rr * 1.024 / 1000) * 1000)
                    .toArray(),
                event.sequence(),
                "",
                ""));

    assertThat(patient.records(WindowResult.class).subList(5, 25))
        .allMatch(
            window ->
                window.getReasons().contains("wrong_unit") && !window.getQuality().equals("good"));
  }
}
