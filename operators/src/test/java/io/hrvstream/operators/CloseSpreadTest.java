package io.hrvstream.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.WindowResult;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class CloseSpreadTest {
  private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");
  private static final int LAST_SECOND = 11 * 60 + 45;

  @Test
  void patientsCloseTheSameWindowsAtTimesOfTheirOwn() {
    Set<Long> delays = new TreeSet<>();
    for (int patient = 0; patient < 100; patient++) {
      List<Long> ownDelays = new ArrayList<>();
      List<WindowResult> spread = windowsOf("p-" + patient, 30, ownDelays);

      assertThat(spread).hasSize(11).isEqualTo(windowsOf("p-" + patient, 0, new ArrayList<>()));
      assertThat(ownDelays).containsOnly(ownDelays.get(0));
      delays.add(ownDelays.get(0));
    }
    // The allowance is 10 s. Of 30 seconds, 100 even draws leave about one untaken.
    assertThat(delays).hasSizeGreaterThan(24).allMatch(delay -> delay >= 10 && delay <= 40);
  }

  /** Sends a beat each second, and notes how long after its end each window came. */
  private static List<WindowResult> windowsOf(String id, int spreadSeconds, List<Long> delays) {
    MonitoredPatient patient =
        new MonitoredPatient(
            HrvSettings.of(List.of(Profile.named("standard")))
                .withTimeRules(
                    TimeRules.defaults().withCloseSpread(Duration.ofSeconds(spreadSeconds))));
    for (int second = 1; second <= LAST_SECOND; second++) {
      Instant now = START.plusSeconds(second);
      patient.sendLive(
          List.of(
              new Beats(id, 1000 * now.toEpochMilli(), new long[] {1_000_000}, second, "", "")));
      List<WindowResult> windows = patient.records(WindowResult.class);
      for (WindowResult window : windows.subList(delays.size(), windows.size())) {
        delays.add(Duration.between(window.getWindowEnd(), now).toSeconds());
      }
    }
    return patient.records(WindowResult.class);
  }
}
