package io.hrvstream.operators.internal.patient;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.SECOND;
import static io.hrvstream.operators.Trace.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.RejectionReason;
import io.hrvstream.schemas.WindowResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a patient's entry does to their alerts, days, devices and state. */
class EntriesTest {
  private static final HrvSettings USUAL = HrvSettings.of(List.of(Profile.named("standard")));
  private static final int DAY = 1440;

  private final MonitoredPatient patient = new MonitoredPatient(USUAL);

  /** Slow from minute 10 to 30, and from 50 to 70. */
  private final List<Beats> twiceSlow =
      Heart.calmFor(10).beat(32, 20).beat(72, 20).beat(32, 20).beat(72, 20).events(10);

  @Test
  void ownLimitsHoldFromTheirEntryOnAndAlertsCarryTheLabels() {
    patient.enter("'alerts': {'low_heart_rate': {'below': 30, 'margin': 1}}", at(0));
    send(0, 45);
    assertThat(patient.turns()).isEmpty();

    patient.enter(
        "'labels': {'team': 'north'}, 'alerts': {'low_heart_rate': {'below': 35}}", at(45));
    patient.restart(USUAL);
    send(45, 90);

    assertThat(patient.turns())
        .containsExactly("low_heart_rate raised", "low_heart_rate recovered");
    assertThat(patient.alerts())
        .allMatch(
            alert ->
                alert.getLabels().equals(Map.of("team", "north")) && alert.getThreshold() == 35);
  }

  @Test
  void aRuleThatIsSwitchedOffForAPatientClearsAtOnce() {
    send(0, 25);

    patient.enter("'alerts': {'low_heart_rate': {'enabled': false}}", at(25));

    assertThat(patient.turns())
        .containsExactly("low_heart_rate raised", "low_heart_rate rule_changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'low_heart_rate': {'below': 34} | ward",
        "'ward': {'below': 34} | ward",
        "'ward': {'enabled': false}, 'others': {'below': 50} | ",
        "'ward': {'enabled': false}, 'others': {'enabled': true} | others"
      })
  void ownSettingsChangeTheRuleThatTheSettingsFileGivesThePatient(String alerts, String raised) {
    patient.restart(
        USUAL.withAlertRules(
            AlertRules.defaults()
                .with("ward", Map.of("replaces", "low_heart_rate", "below", 25, "patients", "p*"))
                .with("others", Map.of("field", "mean_hr_bpm", "below", 40, "patients", "q"))));
    patient.enter("'alerts': {" + alerts + "}", at(0));

    send(0, 25);

    assertThat(patient.turns()).isEqualTo(raised == null ? List.of() : List.of(raised + " raised"));
  }

  @Test
  void settingsOfARuleThatIsGoneChangeNothing() {
    patient.restart(
        USUAL.withAlertRules(
            AlertRules.defaults().with("own", Map.of("field", "sdnn_ms", "below", 1))));
    patient.enter("'alerts': {'own': {'below': 2}, 'low_heart_rate': {'severity': 'info'}}", at(0));

    patient.restart(USUAL);
    send(0, 25);

    assertThat(patient.alerts()).extracting(Alert::getSeverity).containsExactly("info");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'low_hart_rate': {'below': 35} | neither built in",
        "'low_heart_rate': {'below': 'slow'} | plain number",
        "'low_heart_rate': {'under': 35} | means nothing",
        "'low_heart_rate': {'patients': '*'} | settings file"
      })
  void aLimitThatCannotWorkMakesTheEntryBad(String alerts, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> patient.enter("'alerts': {" + alerts + "}", at(0)))
        .withMessageContaining(words);
  }

  @Test
  void anEnrolledPatientWhoNeverSendsHasLostTheirSignalUntilTheyDo() {
    patient.enter("", at(-10 * DAY));
    patient.passTime(at(-10 * DAY + 14));
    assertThat(patient.turns()).isEmpty();

    patient.passTime(at(0));
    assertThat(patient.turns()).containsExactly("signal_lost raised");
    assertThat(patient.alerts().get(0).getHistorical()).isFalse();
    assertThat(patient.alerts().get(0).getOnset().toEpochMilli()).isEqualTo(at(-10 * DAY));

    patient.restart(USUAL);
    send(0, 1);
    assertThat(patient.turns()).containsExactly("signal_lost raised", "signal_lost recovered");
  }

  @Test
  void aShorterLimitOnSilenceAppliesToTheSilenceThatHasBegun() {
    send(0, 5);

    patient.enter("'alerts': {'signal_lost': {'for': '2m'}}", at(6));
    patient.passTime(at(7));

    assertThat(patient.turns()).containsExactly("signal_lost raised");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPauseRaisesNothingButAnEpisodeThatOutlastsIt(boolean endsByItself) {
    patient.enter(
        "'status': 'paused'" + (endsByItself ? ", 'paused_until': " + at(65) : ""), at(0));
    send(0, 65);
    assertThat(patient.turns()).isEmpty();
    assertThat(patient.records(WindowResult.class)).hasSizeGreaterThan(60);

    if (!endsByItself) {
      patient.enter("'status': 'active'", at(65));
    }
    send(65, 90);

    assertThat(patient.turns())
        .containsExactly("low_heart_rate raised", "low_heart_rate recovered");
    assertThat(patient.alerts().get(0).getOnset().toEpochMilli()).isGreaterThan(at(45));
    assertThat(patient.alertMillis.get(0)).isEqualTo(at(65));
  }

  @Test
  void aJobThatLagsRaisesWhatCameBeforeAPauseOrBetweenTwo() {
    patient.enter("'status': 'paused', 'paused_until': " + at(5), at(0));
    patient.enter("'status': 'paused'", at(45));

    send(0, 90);

    assertThat(patient.turns())
        .containsExactly("low_heart_rate raised", "low_heart_rate recovered");
    assertThat(patient.alertMillis.get(1)).isLessThan(at(45));
  }

  @Test
  void anOpenAlertDoesNotGiveWayToAGraverOneThatAPauseHides() {
    List<Beats> worsening = Heart.calmFor(10).beat(33, 20).beat(20, 20).events(5);
    patient.sendLive(between(worsening, 0, 25));

    patient.enter("'status': 'paused'", at(25));
    patient.sendLive(between(worsening, 25, 45));
    assertThat(patient.turns()).containsExactly("low_heart_rate raised");
    patient.enter("", at(45));

    assertThat(patient.turns())
        .containsExactly(
            "low_heart_rate raised", "low_heart_rate superseded", "very_low_heart_rate raised");
  }

  @Test
  void anOpenAlertOutlastsAPauseAndASilenceCountsFromItsEnd() {
    send(0, 25);
    patient.enter("'status': 'paused', 'paused_until': " + at(10 * DAY), at(25));
    send(25, 45);

    patient.passTime(at(10 * DAY + 14));
    assertThat(patient.turns())
        .containsExactly("low_heart_rate raised", "low_heart_rate recovered");
    patient.passTime(at(10 * DAY + 15));

    assertThat(patient.turns()).endsWith("signal_lost raised");
    assertThat(patient.alerts()).noneMatch(Alert::getHistorical);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDischargeClearsAlertsGivesTheLastResultsAndFreesTheState(boolean replayed) {
    if (replayed) {
      patient.enter("'status': 'discharged'", at(25));
    }
    send(0, 25);
    patient.enter("'status': 'discharged'", at(25));
    long used = patient.usedBeats;

    send(25, 40);
    patient.passTime(at(DAY));

    assertThat(patient.turns())
        .containsExactly("low_heart_rate raised", "low_heart_rate discharged");
    assertThat(patient.rejections).containsOnly(RejectionReason.DISCHARGED);
    assertThat(patient.records(WindowResult.class)).hasSize(29);
    assertThat(patient.records(DailySummary.class))
        .singleElement()
        .matches(day -> day.getBeats() == used);
    assertFreed();
  }

  @Test
  void aFreshJobClearsWhatAnEarlierRunLeftOpenOfADischargedPatient() {
    send(0, 25);
    MonitoredPatient fresh = new MonitoredPatient(USUAL);

    fresh.enter("'status': 'discharged'", at(26));
    fresh.inherit(patient.alerts(), at(60));
    fresh.passTime(at(60));

    assertThat(fresh.turns()).containsExactly("low_heart_rate discharged");
  }

  @Test
  void anErasureLeavesNothingAndOnlyLaterBeatsCountIfThePatientReturns() {
    patient.enter("'labels': {'name': 'Ann'}", at(0));
    send(0, 25);
    patient.send(Trace.shifted(twiceSlow.get(0), 90 * MINUTE), at(25), false);
    int windows = patient.records(WindowResult.class).size();

    patient.enter("'status': 'erased', 'labels': {'name': 'Ann'}", at(26));
    assertFreed();
    send(25, 45);

    assertThat(patient.turns()).containsExactly("low_heart_rate raised", "low_heart_rate erased");
    assertThat(patient.alerts().get(1).getLabels()).isEmpty();
    assertThat(patient.records(WindowResult.class)).hasSize(windows);
    assertThat(patient.rejections).isEmpty();
    assertThat(patient.erasedEvents).isPositive();

    long used = patient.usedBeats;
    patient.enter("", at(45));
    send(0, 25);
    assertThat(patient.usedBeats).isEqualTo(used);
    send(45, 50);
    assertThat(patient.usedBeats).isGreaterThan(used);
  }

  @Test
  void afterATombstoneNothingIsExpectedOfAPatientWithoutBeats() {
    patient.enter("", at(0));
    patient.passTime(at(20));

    patient.enter(null, at(21));

    assertThat(patient.turns()).containsExactly("signal_lost raised", "signal_lost forgotten");
    assertFreed();
  }

  @ParameterizedTest
  @CsvSource({
    "America/Chicago, Asia/Kolkata",
    "Pacific/Kiritimati, Pacific/Pago_Pago",
    "Pacific/Pago_Pago, Pacific/Kiritimati"
  })
  void aChangeOfZoneLosesAndDoublesNoBeat(String from, String to) {
    Heart heart = new Heart(1, START);
    for (int hour = 0; hour < 72; hour++) {
      heart.beat(60, 1).unseen(59);
    }
    List<Beats> events = heart.events(30);
    patient.enter("'time_zone': '" + from + "'", at(0));

    patient.sendLive(between(events, 0, 20 * 60));
    patient.enter("'time_zone': '" + to + "'", at(20 * 60));
    patient.sendLive(between(events, 20 * 60, 3 * DAY));
    patient.fallSilent();

    Map<String, DailySummary> last = new TreeMap<>();
    patient.records(DailySummary.class).forEach(day -> last.put(day.getDay(), day));
    List<DailySummary> days = List.copyOf(last.values());
    assertThat(days.stream().mapToLong(DailySummary::getBeats).sum())
        .isEqualTo(heart.events(1).size());
    assertThat(days).extracting(DailySummary::getTimeZone).startsWith(from).endsWith(to);
    for (int i = 1; i < days.size(); i++) {
      assertThat(days.get(i).getDayStart()).isEqualTo(days.get(i - 1).getDayEnd());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8})
  void aPreferredDeviceTakesOverThoughItsEventsComeLater(int delaySeconds) {
    patient.enter("'devices': ['patch-*', 'ring-*']", at(0));
    List<Map.Entry<Long, Beats>> sent = new ArrayList<>();
    Heart.calmFor(40)
        .device("ring-1")
        .events(1)
        .forEach(event -> sent.add(Map.entry(event.timeMicros(), event)));
    new Heart(2, START + 10 * MINUTE)
        .beat(60, 15)
        .device("patch-7")
        .events(30)
        .forEach(event -> sent.add(Map.entry(event.timeMicros() + delaySeconds * SECOND, event)));
    sent.sort(Comparator.comparingLong(Map.Entry::getKey));

    sent.forEach(each -> patient.send(each.getValue(), each.getKey() / 1000, true));

    List<WindowResult> windows = patient.records(WindowResult.class);
    assertThat(windows.subList(16, 24))
        .allMatch(
            window ->
                window.getDeviceId().equals("patch-7") && Math.abs(window.getMeanHrBpm() - 60) < 1);
    assertThat(windows.subList(31, 38)).allMatch(window -> window.getDeviceId().equals("ring-1"));
    assertThat(windows.subList(5, 38)).allMatch(window -> window.getCoverage() > 0.97);
  }

  private void assertFreed() {
    assertThat(patient.storage.sizes().values()).containsOnly(0);
    assertThat(patient.state.isFollowed()).isFalse();
    assertThat(patient.state.timeline().front().exists()).isFalse();
  }

  private void send(int fromMinute, int toMinute) {
    patient.sendLive(between(twiceSlow, fromMinute, toMinute));
  }

  private static List<Beats> between(List<Beats> events, int fromMinute, int toMinute) {
    return events.stream()
        .filter(
            event ->
                event.timeMicros() / 1000 >= at(fromMinute)
                    && event.timeMicros() / 1000 < at(toMinute))
        .toList();
  }

  private static long at(int minute) {
    return (START + minute * MINUTE) / 1000;
  }
}
