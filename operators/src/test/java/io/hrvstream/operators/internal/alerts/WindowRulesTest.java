package io.hrvstream.operators.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.operators.internal.patient.KnownEntry;
import io.hrvstream.schemas.Alert;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowRulesTest {
  private static final long MINUTE = 60_000_000;
  private static final List<Profile> STANDARD = List.of(Profile.named("standard"));

  @ParameterizedTest
  @CsvSource({
    "high_heart_rate, 140, 5, 1, 5m, 1m", "high_heart_rate, 140, 5, 1, 1m, 7m",
    "high_heart_rate, 140, 5, 1, 10m, 30s", "low_heart_rate, 34, 40, 1, 5m, 1m",
    "hrv_drop, 70, 5, 1, 5m, 1m", "hrv_drop, 88, 4, 1, 5m, 5m",
    "signal_lost, 70, 30, 0, 5m, 1m", "poor_signal, 70, 30, 0.5, 5m, 1m"
  })
  void anEpisodeIsRaisedOnceAndClearedOnce(
      String rule, double bpm, double swing, double kept, String window, String step) {
    Profile profile = STANDARD.get(0).with(Map.of("window", window, "step", step));
    List<Alert> found =
        RecordingResults.alerts(
            AlertRules.defaults(), List.of(profile), "p", day(bpm, swing, kept, Activity.UNKNOWN));

    assertThat(turns(found)).containsExactly(rule + " raised", rule + " cleared");
    assertThat(found.get(0).getAlertId()).isEqualTo(found.get(1).getAlertId());
    assertThat(found.get(0).getTime().getEpochSecond() / 60).isBetween(65L, 86L);
    assertThat(found.get(1).getTime().getEpochSecond() / 60).isBetween(100L, 120L);
    assertThat(found).noneMatch(Alert::getHistorical);
  }

  @ParameterizedTest
  @CsvSource({"150, 5", "88, 4"})
  void aMarkedWorkoutRaisesNothing(double bpm, double swing) {
    assertThat(
            RecordingResults.alerts(
                AlertRules.defaults(), STANDARD, "p", day(bpm, swing, 1, Activity.EXERCISE)))
        .isEmpty();
  }

  @Test
  void someDevicesMayBeSilentForLonger() {
    AlertRules rules =
        AlertRules.defaults()
            .with("rare", Map.of("replaces", "signal_lost", "for", "2h", "patients", "ring-*-a"));
    RulesInUse mixed = new RulesInUse(rules, STANDARD);

    assertThat(mixed.of("ring-7-a", KnownEntry.NONE))
        .extracting(use -> use.rule().name())
        .contains("rare")
        .doesNotContain("signal_lost");
    assertThat(mixed.of("ring-a", KnownEntry.NONE))
        .extracting(use -> use.rule().name())
        .contains("signal_lost")
        .doesNotContain("rare");
  }

  @Test
  void refusesNewerState() {
    assertThatIllegalStateException()
        .isThrownBy(() -> new PatientAlerts("p", List.of(), new byte[] {3}));
  }

  private static List<String> turns(List<Alert> alerts) {
    return alerts.stream().map(alert -> alert.getRule() + " " + alert.getState()).toList();
  }

  /** An hour of rest, 40 minutes as given with a share of each minute kept, and 40 of rest. */
  private static IntervalSeries day(
      double bpm, double swingMillis, double kept, Activity activity) {
    Random random = new Random(1);
    IntervalSeries.Builder series = IntervalSeries.builder(0);
    boolean gap = false;
    long time = 0;
    while (time < 140 * MINUTE) {
      boolean odd = time >= 60 * MINUTE && time < 100 * MINUTE;
      double wave =
          Math.sin((double) time * 1.4e-6)
              + Math.sin((double) time * 0.6e-6)
              + 0.2 * random.nextGaussian();
      long rr = Math.round(1000 * (odd ? 60_000 / bpm + swingMillis * wave : 860 + 30 * wave));
      time += rr;
      boolean lost = odd && (double) (time % MINUTE) >= kept * MINUTE;
      if (!lost) {
        series.add(time, rr, gap, odd ? activity : Activity.UNKNOWN);
      }
      gap = lost;
    }
    return series.build();
  }
}
