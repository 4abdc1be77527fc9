package io.hrvstream.operators.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.WindowResult;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that judge beats as they arrive. Their definitions give the expected results. */
class BeatRulesTest {
  private static final HrvSettings USUAL = HrvSettings.of(List.of(Profile.named("standard")));

  @ParameterizedTest
  @CsvSource({"19, 30", "15, 30", "25, 6"})
  void aVerySlowHeartIsCriticalWithin40Seconds(double bpm, double minutes) {
    Heart heart = Heart.calmFor(20);
    long onset = heart.nowMillis();
    MonitoredPatient patient = live(heart.beat(bpm, minutes).beat(72, 20), USUAL);

    assertThat(patient.turns())
        .containsExactly("very_low_heart_rate raised", "very_low_heart_rate recovered");
    assertCriticalWithin40Seconds(patient, onset);
    assertThat(patient.alerts().get(0).getValue()).isCloseTo(bpm, withinPercentage(3));
    assertThat(last(patient.records(DailySummary.class)).getMinHrBpm())
        .isCloseTo(bpm, withinPercentage(5));
    assertThat(patient.records(WindowResult.class))
        .anySatisfy(
            window -> assertThat(window.getMeanHrBpm()).isCloseTo(bpm, withinPercentage(3)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2})
  void aJumpTo200IsCriticalWithin40SecondsAndShowsInTheWindow(double minutes) {
    Heart heart = Heart.calmFor(20);
    long onset = heart.nowMillis();
    MonitoredPatient patient = live(heart.beat(200, minutes).beat(72, 20), USUAL);

    assertThat(patient.turns())
        .containsExactly("rapid_heart_rate raised", "rapid_heart_rate recovered");
    assertCriticalWithin40Seconds(patient, onset);
    WindowResult around = windowAround(patient, onset);
    assertThat(around.getMaxHrBpm()).isCloseTo(200, withinPercentage(3));
    assertThat(around.getMeanHrBpm())
        .isCloseTo((200 * minutes + 72 * (5 - minutes)) / 5, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({
    "6000, ecg, true, 2",
    "20000, '', true, 2",
    "6000, ecg, false, 0",
    "20000, ppg, true, 0",
    "4900, ecg, true, 0"
  })
  void aLongIntervalIsCountedAndIsAPauseIfElectrodesVouchForIt(
      long millis, String sensor, boolean vouched, int records) {
    Heart heart = Heart.calmFor(20).sensor(sensor);
    long onset = heart.nowMillis();
    MonitoredPatient patient =
        live((vouched ? heart.vouched() : heart).intervals(millis).beat(72, 20), USUAL);

    assertThat(patient.turns())
        .isEqualTo(List.of("pause raised", "pause recovered").subList(0, records));
    assertThat(windowAround(patient, onset).getLongIntervals()).isEqualTo(1);
    assertThat(windowAround(patient, onset).getLongestIntervalMs()).isEqualTo(millis);
  }

  static Stream<Named<Heart>> falseFriends() {
    Random random = new Random(3);
    return Stream.of(
        Named.of(
            "missed beats",
            Heart.calmFor(10)
                .intervals(2500, 3340, 2490, 4170, 2510, 3320, 5000, 2500, 3330, 2500)),
        Named.of(
            "dropouts",
            Heart.calmFor(10)
                .intervals(12_000, 15_000, 11_000, 13_000, 12_500, 14_000, 12_000, 11_000)),
        Named.of("motion", Heart.calmFor(10).intervals(random.longs(150, 120, 620).toArray())),
        Named.of(
            "each beat counted twice",
            Heart.calmFor(10)
                .beat(90, 1)
                .intervals(LongStream.range(0, 120).map(i -> i % 2 == 0 ? 250 : 417).toArray())),
        Named.of("a sprint", Heart.calmFor(10).ramp(72, 180, 0.75).beat(180, 1).ramp(180, 72, 2)),
        Named.of("marked exercise", Heart.calmFor(10).doing("exercise").beat(180, 2).doing("")),
        Named.of("a strap that finds the beat again", Heart.calmFor(10).unseen(1).beat(165, 2)));
  }

  @ParameterizedTest
  @MethodSource("falseFriends")
  void aFaultOrAnEffortRaisesNothing(Heart heart) {
    assertThat(live(heart.beat(72, 10), USUAL).turns()).isEmpty();
  }

  @Test
  void onlyTheGravestOfTheSlowAlertsIsOpen() {
    Heart heart =
        Heart.calmFor(10)
            .vouched()
            .beat(35, 15)
            .beat(24, 5)
            .intervals(7000)
            .beat(24, 15)
            .beat(35, 15)
            .beat(72, 15);

    assertThat(live(heart, USUAL).turns())
        .containsExactly(
            "low_heart_rate raised",
            "low_heart_rate superseded",
            "very_low_heart_rate raised",
            "very_low_heart_rate superseded",
            "pause raised",
            "pause recovered",
            "very_low_heart_rate raised",
            "very_low_heart_rate recovered",
            "low_heart_rate raised",
            "low_heart_rate recovered");
  }

  static Stream<Arguments> ownLimits() {
    return Stream.of(
        Arguments.of(
            "very_low_heart_rate",
            Map.of("below", 35, "intervals", 4),
            Heart.calmFor(10).intervals(1900, 1900, 1900, 1900)),
        Arguments.of(
            "rapid_heart_rate",
            Map.of("above", 120, "margin", 10, "jump", 30, "for", "10s"),
            Heart.calmFor(10).beat(130, 0.25)),
        Arguments.of("pause", Map.of("for", "3s"), Heart.calmFor(10).vouched().intervals(3200)));
  }

  @ParameterizedTest
  @MethodSource("ownLimits")
  void limitsCanBeSet(String rule, Map<String, Object> limits, Heart heart) {
    heart.beat(72, 10);

    assertThat(live(heart, USUAL).turns()).isEmpty();
    assertThat(live(heart, USUAL.withAlertRules(AlertRules.defaults().with(rule, limits))).turns())
        .containsExactly(rule + " raised", rule + " recovered");
  }

  @ParameterizedTest
  @CsvSource({
    "very_low_heart_rate, intervals, 2.5, whole number",
    "very_low_heart_rate, above, 50, means nothing",
    "very_low_heart_rate, for, 1m, means nothing",
    "rapid_heart_rate, for, 1s, from 5s to 4m",
    "pause, for, 1s, from 2s to 1m",
    "clock_error, for, 1m, means nothing"
  })
  void aLimitThatCannotWorkIsRefused(String rule, String key, String value, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AlertRules.defaults().with(rule, Map.of(key, value)))
        .withMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({"3150, 7", "4000, 8", "3800, 2"})
  void aVerySlowHeartWithEarlyBeatsIsCriticalAndShowsInTheWindow(long slowMillis, int every) {
    Heart heart = Heart.calmFor(10);
    for (int i = 1; i <= 400; i++) {
      heart.intervals(i % every == 0 ? 700 : slowMillis + i * 37 % 20);
    }
    MonitoredPatient patient = live(heart.beat(72, 12), USUAL);

    assertThat(patient.turns())
        .containsExactly("very_low_heart_rate raised", "very_low_heart_rate recovered");
    assertThat(patient.records(WindowResult.class).get(20).getMeanHrBpm())
        .isCloseTo(60_000.0 * every / (700 + (every - 1) * slowMillis), withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSlowHeartThatTurnsToPausesHasNotRecovered(boolean vouched) {
    Heart heart = Heart.calmFor(10).beat(35, 15);
    for (int i = 0; i < 250; i++) {
      heart.intervals(4500 + i * 37 % 90, 900, 910);
    }

    assertThat(live(vouched ? heart.vouched() : heart, USUAL).turns())
        .filteredOn(turn -> !turn.startsWith("poor_signal"))
        .containsExactly("low_heart_rate raised");
  }

  @Test
  void aJumpOutOfAVerySlowRhythmOrAPauseIsFound() {
    Heart slow = Heart.calmFor(10).beat(18, 2);
    Heart paused = Heart.calmFor(10).vouched().intervals(12_000);

    for (Heart heart : List.of(slow, paused)) {
      assertThat(live(heart.beat(200, 2).beat(72, 12), USUAL).turns())
          .contains("rapid_heart_rate raised", "rapid_heart_rate recovered");
    }
  }

  @Test
  void aJumpIsFoundThoughAnOpticalSensorMissesSomeOfItsBeats() {
    Heart heart = Heart.calmFor(10).sensor("ppg");
    for (int i = 1; i < 200; i++) {
      heart.intervals(i % 20 == 0 ? 600 : 297 + i * 7 % 6);
    }

    assertThat(live(heart.beat(72, 12), USUAL).turns())
        .containsExactly("rapid_heart_rate raised", "rapid_heart_rate recovered");
  }

  private static MonitoredPatient live(Heart heart, HrvSettings settings) {
    MonitoredPatient patient = new MonitoredPatient(settings);
    patient.sendLive(heart.events(1));
    patient.fallSilent();
    assertThat(patient.alerts())
        .as("analyze --alerts")
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("value", "message")
        .isEqualTo(heart.analysed(settings));
    return patient;
  }

  private static void assertCriticalWithin40Seconds(MonitoredPatient patient, long onsetMillis) {
    assertThat(patient.alerts().get(0).getSeverity()).isEqualTo("critical");
    assertThat(patient.alerts().get(0).getHistorical()).isFalse();
    assertThat(patient.alertMillis.get(0) - onsetMillis).isBetween(0L, 40_000L);
  }

  private static WindowResult windowAround(MonitoredPatient patient, long millis) {
    return last(
        patient.records(WindowResult.class).stream()
            .filter(window -> window.getWindowStart().toEpochMilli() < millis - 60_000)
            .toList());
  }

  private static <T> T last(List<T> all) {
    return all.get(all.size() - 1);
  }
}
