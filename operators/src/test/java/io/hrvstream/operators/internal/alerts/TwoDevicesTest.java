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
