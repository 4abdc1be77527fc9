package io.hrvstream.operators.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.WindowResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uploads, backlogs and second devices, around 20 minutes at 32 bpm amid normal beats. */
class ArrivalOrderTest {
  private static final HrvSettings USUAL = HrvSettings.of(List.of(Profile.named("standard")));
  private static final long DAY_MILLIS = 86_400_000;

  private final MonitoredPatient patient = new MonitoredPatient(USUAL);

  @ParameterizedTest
  @ValueSource(ints = {10, 30, 100, 500})
  void anUploadThatComesNewestFirstGivesOneEpisode(int batch) {
    Heart heart = Heart.calmFor(30).beat(32, 20).beat(72, 30);
    List<Beats> events = new ArrayList<>(heart.events(batch));
    Collections.reverse(events);

    patient.send(events, heart.nowMillis() + 60_000);
    patient.fallSilent();

    assertThat(patient.turns())
        .containsExactly("low_heart_rate raised", "low_heart_rate recovered");
    assertThat(patient.alerts())
        .usingRecursiveFieldByFieldElementComparatorOnFields("alert_id", "time", "onset")
        .isEqualTo(heart.analysed(USUAL));
    assertThat(patient.alerts()).allMatch(Alert::getHistorical);
  }

  @ParameterizedTest
  @CsvSource({"20, false", "500, false", "5000, false", "20, true", "500, true"})
  void anUploadThatEndsInSlowBeatsLeavesALiveEpisodeOpen(int batch, boolean newestFirst) {
    Heart heart = Heart.calmFor(20).beat(32, 40);
    List<Beats> events = new ArrayList<>(heart.events(batch));
    if (newestFirst) {
      Collections.reverse(events);
    }

    patient.send(events, heart.nowMillis() + 1000);
    patient.fallSilent();

    assertThat(patient.turns())
        .isIn(
            List.of("low_heart_rate raised"),
            List.of("low_heart_rate raised", "low_heart_rate superseded", "low_heart_rate raised"));
    assertThat(patient.alerts().get(patient.alerts().size() - 1).getHistorical()).isFalse();
    assertThat(patient.alerts())
        .filteredOn(alert -> alert.getState().equals("raised"))
        .extracting(Alert::getAlertId)
        .doesNotHaveDuplicates();
  }

  @Test
  void anUploadIntoAHoleIsJudgedBesideTheLiveBeats() {
    Heart heart = Heart.calmFor(30).beat(32, 20).beat(72, 60);
    Map<Boolean, List<Beats>> missed =
        heart.events(10).stream()
            .collect(
                Collectors.partitioningBy(
                    event ->
                        Math.abs(event.timeMicros() - Trace.START - 45 * Trace.MINUTE)
                            < 25 * Trace.MINUTE));

    patient.sendLive(missed.get(false));
    patient.send(missed.get(true), heart.nowMillis());
    patient.fallSilent();

    assertThat(patient.turns())
        .containsExactly(
            "signal_lost raised",
            "signal_lost recovered",
            "low_heart_rate raised",
            "low_heart_rate recovered");
    assertThat(patient.alerts().subList(2, 4))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("historical")
        .isEqualTo(heart.analysed(USUAL));
  }

  @Test
  void aBacklogAcrossEightSilentDaysGivesTheAlertsOfLiveReading() {
    List<Beats> events =
        Heart.calmFor(30).unseen(8 * 24 * 60).beat(72, 10).beat(32, 20).beat(72, 20).events(10);
    MonitoredPatient live = new MonitoredPatient(USUAL);
    for (Beats event : events) {
      live.passTime(event.timeMicros() / 1000 - 1);
      live.sendLive(List.of(event));
    }

    patient.sendLive(events);

    assertThat(patient.turns())
        .containsExactly(
            "signal_lost raised",
            "signal_lost forgotten",
            "low_heart_rate raised",
            "low_heart_rate recovered");
    assertThat(patient.alerts()).isEqualTo(live.alerts());
  }

  @Test
  void anEpisodeOutlastsTheEvidenceThatIsKept() {
    Heart heart = Heart.calmFor(20).beat(35, 27 * 60).beat(72, 26 * 60);
    HrvSettings coarse =
        HrvSettings.of(List.of(Profile.named("standard").with(Map.of("step", "5m"))));
    patient.restart(coarse);

    patient.sendLive(heart.events(100));

    assertThat(patient.turns())
        .containsExactly("low_heart_rate raised", "low_heart_rate recovered");
    assertThat(patient.alerts().get(1).getTime().toEpochMilli())
        .isGreaterThan(Trace.START / 1000 + DAY_MILLIS);
    assertThat(patient.alerts()).isEqualTo(heart.analysed(coarse));
    assertThat(patient.storage.sizes().get("alerts")).isLessThan(400);
  }

  @Test
  void oneDeviceStandsWhileItSendsAndTheOtherFillsItsHoles() {
    List<Beats> strap = Heart.calmFor(20).unseen(3).beat(72, 17).device("strap").events(3);
    List<Beats> ring =
        new Heart(2, Trace.START + 30 * Trace.SECOND).beat(72, 39).device("ring").events(7);

    patient.sendLive(
        Stream.concat(strap.stream(), ring.stream())
            .sorted(Comparator.comparingLong(Beats::timeMicros))
            .toList());
    patient.fallSilent();

    List<WindowResult> windows = patient.records(WindowResult.class);
    assertThat(windows.subList(4, 19))
        .allMatch(
            window ->
                window.getDeviceId().equals("strap")
                    && window.getHfMs2() != null
                    && window.getDfaAlpha1() != null);
    assertThat(windows.subList(4, 38)).allMatch(window -> window.getCoverage() > 0.97);
    assertThat(windows.subList(25, 38)).allMatch(window -> window.getHfMs2() != null);
    assertThat(patient.turns()).isEmpty();
  }

  @Test
  void aPatchThatDoesNotStandStillReportsAPause() {
    List<Beats> ring = Heart.calmFor(20).device("ring").sensor("ppg").events(3);
    List<Beats> patch =
        new Heart(2, Trace.START + 30 * Trace.SECOND)
            .beat(72, 5)
            .intervals(7000)
            .beat(72, 14)
            .device("patch")
            .vouched()
            .events(5);

    patient.sendLive(
        Stream.concat(ring.stream(), patch.stream())
            .sorted(Comparator.comparingLong(Beats::timeMicros))
            .toList());

    assertThat(patient.turns()).containsExactly("pause raised", "pause recovered");
  }
}
