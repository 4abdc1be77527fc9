package io.hrvstream.operators.internal.daily;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.Trace;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.NightlySummary;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NightsTest {
  private static final long HOUR = 60 * Trace.MINUTE;
  private static final long DAY_MILLIS = 86_400_000;
  private static final HrvSettings USUAL =
      HrvSettings.of(List.of(Profile.named("standard").with("step", "5m")));

  private final MonitoredPatient job = new MonitoredPatient(USUAL);
  private final Heart heart = new Heart(1, micros("2026-03-01T00:00:00Z"));

  private static long micros(String time) {
    return Instant.parse(time).toEpochMilli() * 1000;
  }

  /** Adds a sine of four beats. Its successive differences are all as large as its amplitude. */
  private static void beat(Heart heart, double hours, long rmssdMillis) {
    for (int i = 0; i < hours * 900; i++) {
      heart.intervals(1000, 1000 + rmssdMillis, 1000, 1000 - rmssdMillis);
    }
  }

  /** Adds a day for each value, with 3.5 hours of beats at its start. */
  private void nights(long... rmssdMillis) {
    for (long each : rmssdMillis) {
      beat(heart, 3.5, each);
      heart.unseen(20.5 * 60);
    }
  }

  private List<NightlySummary> live() {
    job.sendLive(heart.events(100));
    job.fallSilent();
    return lastRevisions(job);
  }

  private static List<NightlySummary> lastRevisions(MonitoredPatient job) {
    Map<String, NightlySummary> last = new TreeMap<>();
    for (NightlySummary night : job.records(NightlySummary.class)) {
      NightlySummary before = last.put(night.getNight(), night);
      assertThat(night.getRevision()).isEqualTo(before == null ? 0 : before.getRevision() + 1);
    }
    return last.values().stream()
        .map(night -> NightlySummary.newBuilder(night).setRevision(0).build())
        .toList();
  }

  private static List<NightlySummary> analysed(Heart heart, HrvSettings settings) {
    return RecordingResults.nights(settings, "p", heart.recorded());
  }

  @Test
  void figuresAndTheRangeFollowTheirDefinitions() {
    nights(40, 44, 36, 40, 48, 32, 40, 30, 60, 41);
    List<NightlySummary> nights = live();

    assertThat(nights)
        .extracting(NightlySummary::getStatus)
        .endsWith("learning", "low", "high", "usual");
    NightlySummary eighth = nights.get(7);
    assertThat(eighth.getNight()).isEqualTo("2026-03-08");
    assertThat(eighth.getRmssdMs()).isCloseTo(30, within(0.01));
    assertThat(eighth.getMeanHrBpm()).isCloseTo(60, within(0.01));
    assertThat(eighth.getAnalyzedTimeS()).isCloseTo(3.5 * 3600, within(2.0));
    // From Python's statistics: mean and stdev of the logarithms, and geometric_mean.
    assertThat(eighth.getUsualLowMs()).isCloseTo(32.630, within(0.01));
    assertThat(eighth.getUsualHighMs()).isCloseTo(48.327, within(0.01));
    assertThat(eighth.getWeekRmssdMs()).isCloseTo(38.111, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0.5, unusable, false", "2, doubtful, true"})
  void tooLittleIsSaidAndNeverJoinsTheRange(double hours, String quality, boolean hasRmssd) {
    for (int night = 0; night < 8; night++) {
      beat(heart, hours, 40);
      heart.unseen((24 - hours) * 60);
    }
    NightlySummary last = live().get(7);

    assertThat(last.getQuality()).isEqualTo(quality);
    assertThat(last.getReasons()).containsExactly("too_short");
    assertThat(last.getRmssdMs() != null).isEqualTo(hasRmssd);
    assertThat(last.getUsualLowMs()).isNull();
  }

  @Test
  void markedSleepGoesBeforeTheHoursAndANapIsNoPartOfIt() {
    heart.unseen(22 * 60).doing("sleep");
    beat(heart, 4, 50);
    beat(heart.doing("rest"), 1, 20);
    beat(heart.doing("sleep"), 4.05, 50);
    beat(heart.unseen(7 * 60), 1, 10);

    assertThat(live())
        .singleElement()
        .satisfies(
            night -> {
              assertThat(night.getNightStart()).isEqualTo("2026-03-01T22:00:00Z");
              assertThat(night.getNightEnd()).isEqualTo("2026-03-02T07:05:00Z");
              assertThat(night.getRmssdMs()).isCloseTo(50, within(0.05));
            });
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-20T21:00:00Z, '', 5", "2026-03-20T21:00:00Z, sleep, 7",
    "2026-10-16T21:00:00Z, '', 7", "2026-10-16T21:00:00Z, sleep, 7"
  })
  void theLastRevisionEqualsAnalyzeUnderLateUploadsRestoresAndClockChanges(
      String start, String activity, int hoursOfTheChange) {
    Random random = new Random(start.hashCode() + activity.length());
    Heart sleeper = new Heart(1, micros(start)).doing(activity);
    for (int night = 0; night < 11; night++) {
      sleeper.unseen(60).beat(50 + random.nextInt(15), 200).unseen(3);
      sleeper
          .beat(55, 214)
          .unseen(1440 - (sleeper.nowMillis() - micros(start) / 1000) % DAY_MILLIS / 6e4);
    }
    HrvSettings settings =
        USUAL
            .withDayZone(ZoneId.of("Europe/Paris"))
            .withTimeRules(TimeRules.defaults().withLateLimit(Duration.ofDays(3)));
    job.restart(settings);
    List<Beats> events = sleeper.events(200);
    List<List<Beats>> uploads = new ArrayList<>();
    for (int from = 0; from < events.size(); from += 40) {
      uploads.add(events.subList(from, Math.min(events.size(), from + 40)));
    }
    // Six uploads hold about two nights.
    for (int from = 0; from < uploads.size(); from += 6) {
      Collections.shuffle(uploads.subList(from, Math.min(uploads.size(), from + 6)), random);
    }
    long arrival = 0;
    for (List<Beats> upload : uploads) {
      arrival = Math.max(arrival + 600_000, upload.get(upload.size() - 1).timeMicros() / 1000);
      job.send(upload, arrival);
      job.fallSilent();
      job.restart(settings);
    }

    List<NightlySummary> expected = analysed(sleeper, settings);
    assertThat(lastRevisions(job)).hasSize(11).isEqualTo(expected);
    assertThat(expected.get(10).getUsualLowMs()).isNotNull();
    assertThat(Duration.between(expected.get(8).getNightStart(), expected.get(8).getNightEnd()))
        .isCloseTo(Duration.ofHours(hoursOfTheChange), Duration.ofMinutes(5));
  }

  @ParameterizedTest
  @CsvSource({
    "America/Chicago, Asia/Kolkata, 29", "Europe/Paris, America/Chicago, 26",
    "America/Chicago, Europe/Paris, 29", "Pacific/Kiritimati, Pacific/Pago_Pago, 40",
    "Pacific/Pago_Pago, Pacific/Kiritimati, 33"
  })
  void aChangeOfZoneLosesAndDoublesNoNight(String from, String to, int hour) {
    for (int i = 0; i < 5 * 24; i++) {
      heart.beat(60, 1).unseen(59);
    }
    long change = micros("2026-03-01T00:00:00Z") + hour * HOUR;
    job.enter("'time_zone': '" + from + "'", (change - hour * HOUR) / 1000);
    job.sendLive(heart.events(30).stream().filter(each -> each.timeMicros() < change).toList());
    job.enter("'time_zone': '" + to + "'", change / 1000);
    job.sendLive(heart.events(30).stream().filter(each -> each.timeMicros() >= change).toList());
    job.fallSilent();

    List<NightlySummary> nights = lastRevisions(job);
    assertThat(nights).extracting(NightlySummary::getTimeZone).startsWith(from).endsWith(to);
    for (int i = 1; i < nights.size(); i++) {
      assertThat(LocalDate.parse(nights.get(i).getNight()).minusDays(1))
          .isEqualTo(nights.get(i - 1).getNight());
    }
  }

  @Test
  void aChangeOfSensorStartsANewRange() {
    nights(40, 44, 36, 40, 48, 32, 40, 40);
    List<Beats> ecg = heart.events(100);
    nights(60);
    List<Beats> all = heart.sensor("ppg").events(100);
    job.sendLive(ecg);
    job.sendLive(all.subList(ecg.size(), all.size()));
    job.fallSilent();

    assertThat(lastRevisions(job))
        .extracting(night -> night.getSensor() + " " + night.getStatus())
        .endsWith("ecg usual", "ppg learning");
  }

  @ParameterizedTest
  @CsvSource({
    "14, '', usual",
    "61, '', learning",
    "1, discharged, learning",
    "1, erased, learning"
  })
  void theHistoryOutlivesAFortnightButNotADischarge(int days, String status, String expected) {
    nights(40, 44, 36, 40, 48, 32, 40);
    live();
    if (!status.isEmpty()) {
      job.enter("'status': '" + status + "'", heart.nowMillis());
      job.passTime(heart.nowMillis() + 1000);
      assertThat(job.storage.value(Nights.FORM).get()).isEmpty();
      job.enter("'status': 'active'", heart.nowMillis() + 2000);
    }
    Heart back = new Heart(1, (heart.nowMillis() + days * DAY_MILLIS) * 1000).numbered(false);
    job.passTime(back.nowMillis());
    assertThat(job.storage.value(Nights.FORM).get().length > 0).isEqualTo(days == 14);
    beat(back, 3.5, 40);
    job.sendLive(back.events(100));
    job.fallSilent();

    assertThat(lastRevisions(job).get(7).getStatus()).isEqualTo(expected);
  }

  @Test
  void aFallIsAlertedAsAnalyzeDoesAndClearsWithTheRecovery() {
    nights(40, 44, 36, 40, 42, 38, 40, 24, 24, 25, 40);
    live();

    List<Alert> alerts = drops(job.alerts());
    assertThat(alerts)
        .extracting(alert -> MonitoredPatient.turn(alert) + " " + alert.getTime())
        .containsExactly(
            "nightly_drop raised 2026-03-09T03:32:00Z",
            "nightly_drop recovered 2026-03-11T03:32:00Z");
    assertThat(alerts.get(0).getOnset()).isEqualTo("2026-03-08T00:00:00Z");
    assertThat(alerts.get(0).getHistorical()).isFalse();
    assertThat(drops(heart.analysed(USUAL)))
        .extracting(Alert::getAlertId)
        .containsExactly(alerts.get(0).getAlertId(), alerts.get(0).getAlertId());
  }

  @Test
  void aNapAfterTwoLowNightsLeavesTheAlertOpen() {
    nights(40, 44, 36, 40, 42, 38, 40, 24);
    beat(heart, 3.5, 24);
    beat(heart.unseen(13.5 * 60 + 2).doing("sleep"), 1.5, 40);
    live();

    assertThat(drops(job.alerts()))
        .extracting(MonitoredPatient::turn)
        .containsExactly("nightly_drop raised");
  }

  @Test
  void oldLowNightsRaiseNothingAgainWhenTheWearerReturns() {
    nights(40, 44, 36, 40, 42, 38, 40, 24, 24);
    beat(heart.unseen(10 * 1440), 0.5, 40);
    live();

    assertThat(drops(job.alerts()))
        .extracting(MonitoredPatient::turn)
        .containsExactly("nightly_drop raised", "nightly_drop forgotten");
  }

  @Test
  void exerciseIsNoPartOfANight() {
    beat(heart.doing("exercise"), 2, 6);
    beat(heart.doing(""), 3.5, 40);

    assertThat(live().get(0).getRmssdMs()).isCloseTo(40, within(0.1));
  }

  static List<Alert> drops(List<Alert> alerts) {
    return alerts.stream().filter(alert -> alert.getRule().equals("nightly_drop")).toList();
  }

  /** The days mark sensor and sleep in each segment with a hole, which is up to 384 bytes more. */
  @ParameterizedTest
  @CsvSource({"false, 616", "true, 1000"})
  void theNightsTakeAtMostAKilobyte(boolean twoSensors, int limit) {
    Nights nights =
        new Nights(new byte[0], NightHours.USUAL, ZoneId.of("America/Argentina/Buenos_Aires"));
    int most = 0;
    for (long at = 0; at < 100 * 24 * HOUR; at += HOUR) {
      long start = micros("2026-03-01T00:00:00Z") + at;
      Sums hour = new Sums();
      List.of(Sum.WEAR, Sum.PULSE_TIME, Sum.ANALYZED).forEach(sum -> hour.add(sum, HOUR));
      List.of(Sum.BEATS, Sum.PULSES, Sum.PAIRS).forEach(sum -> hour.add(sum, 3600));
      hour.add(Sum.DIFFERENCE_SQUARES, 3600 * 90_000L * (60_000 + 9000 * (at / HOUR / 24 % 7)));
      long turn = at / HOUR / 24 + (at / HOUR % 24 == 3 ? 1 : 0);
      hour.add(Sum.OPTICAL, twoSensors ? turn % 2 : 1);
      hour.add(Sum.ASLEEP, at / HOUR % 24 < 11 || at / HOUR % 24 == 17 ? 1 : 0);
      hour.add(Sum.ANALYZED, -HOUR / 10);
      hour.add(Sum.PAIRS, -400);
      hour.notePulse(1_000_000);
      nights.take(start, hour, true);
      nights.publish("p", Map.of(), start, start - 24 * HOUR, true, night -> {});
      most = Math.max(most, nights.pack().length);
    }
    assertThat(most).isBetween(300, limit);
  }
}
