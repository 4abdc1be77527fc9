package io.hrvstream.operators.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Beats;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An emergency that only one of a patient's two devices sees. */
class TwoDevicesTest {
  private final MonitoredPatient patient = new MonitoredPatient(Profile.named("standard"));

  @ParameterizedTest
  @CsvSource({"15, very_low_heart_rate", "32, low_heart_rate", "200, rapid_heart_rate"})
  void aRingThatHasLostContactYieldsToAPatch(double bpm, String rule) {
    List<Beats> ring =
        ring(0).stream()
            .map(
                event ->
                    event.timeMicros() > Trace.START + 5 * Trace.MINUTE ? invalid(event) : event)
            .toList();

    send(ring, patch(30, bpm));

    assertOneEpisode(rule);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 30, 15, very_low_heart_rate",
    "30, 0, 15, very_low_heart_rate",
    "0, 30, 200, rapid_heart_rate"
  })
  void aPatchIsBelievedThoughARingShowsAnOrdinaryRate(
      int ringSecond, int patchSecond, double bpm, String rule) {
    send(ring(ringSecond), patch(patchSecond, bpm));

    assertOneEpisode(rule);
  }

  @Test
  void aJumpThatOnlyARingSeesBesideAPatchIsMotion() {
    send(
        new Heart(1, Trace.START + 30 * Trace.SECOND)
            .beat(72, 10)
            .beat(200, 1)
            .beat(72, 20)
            .device("ring")
            .sensor("ppg")
            .events(3),
        patch(0, 72));

    assertThat(patient.turns()).isEmpty();
  }

  @Test
  void aStrapThatJoinsDuringEffortShowsNoJumpFromTheRateOfARing() {
    send(
        new Heart(1, Trace.START).beat(105, 9).device("ring").sensor("ppg").events(3),
        new Heart(2, Trace.START + 5 * Trace.MINUTE).beat(160, 3).device("strap").events(5));

    assertThat(patient.turns()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aVouchedOrPreferredPatchOutweighsAnotherDevice(boolean vouched) {
    Heart patch = Heart.calmFor(20).device("patch");
    patient.enter(vouched ? "" : "'devices': ['patch']", Trace.START / 1000);

    send(
        new Heart(2, Trace.START + 30 * Trace.SECOND)
            .beat(72, 5)
            .beat(165, 1)
            .beat(72, 9)
            .device("watch")
            .events(3),
        (vouched ? patch.vouched() : patch).events(5));

    assertThat(patient.turns()).isEmpty();
  }

  @Test
  void anEmergencyDoesNotWaitForAPreferredDeviceThatHasFallenSilent() {
    patient.enter("'devices': ['patch']", Trace.START / 1000);
    Heart ring = Heart.calmFor(10).beat(15, 6).device("ring");
    List<Beats> events = ring.events(1);
    long sent = Trace.START + 10 * Trace.MINUTE;

    patient.sendLive(events.stream().filter(event -> event.timeMicros() <= sent).toList());
    patient.send(
        new Heart(2, sent - 90 * Trace.SECOND).beat(72, 1.4).device("patch").events(200),
        sent / 1000);
    patient.sendLive(events.stream().filter(event -> event.timeMicros() > sent).toList());

    assertThat(patient.turns()).containsExactly("very_low_heart_rate raised");
    assertThat(patient.alertMillis.get(0) - sent / 1000).isLessThan(40_000);
  }

  private void assertOneEpisode(String rule) {
    assertThat(patient.alerts())
        .filteredOn(alert -> alert.getSeverity().equals("critical"))
        .satisfiesExactly(
            raised -> assertThat(MonitoredPatient.turn(raised)).isEqualTo(rule + " raised"),
            cleared -> {
              assertThat(MonitoredPatient.turn(cleared)).isEqualTo(rule + " recovered");
              assertThat(cleared.getTime().toEpochMilli())
                  .isGreaterThan((Trace.START + 25 * Trace.MINUTE) / 1000);
            });
  }

  private void send(List<Beats> ring, List<Beats> patch) {
    patient.sendLive(
        Stream.concat(ring.stream(), patch.stream())
            .sorted(Comparator.comparingLong(Beats::timeMicros))
            .toList());
    patient.fallSilent();
  }

  private static List<Beats> ring(int firstSecond) {
    return new Heart(1, Trace.START + firstSecond * Trace.SECOND)
        .beat(72, 37)
        .device("ring")
        .sensor("ppg")
        .events(3);
  }

  private static List<Beats> patch(int firstSecond, double bpm) {
    return new Heart(2, Trace.START + firstSecond * Trace.SECOND)
        .beat(72, 10)
        .beat(bpm, 15)
        .beat(72, 12)
        .device("patch")
        .events(5);
  }

  private static Beats invalid(Beats event) {
    return new Beats(
        event.patientId(),
        event.timeMicros(),
        event.rrMicros(),
        event.sequence(),
        event.deviceId(),
        event.activity(),
        event.sensor(),
        new boolean[event.rrMicros().length]);
  }
}
