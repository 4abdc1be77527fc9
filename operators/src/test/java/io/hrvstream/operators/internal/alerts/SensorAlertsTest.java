package io.hrvstream.operators.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.patient.KnownEntry;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.Progress;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.WindowResult;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows the rules made windows, so that no verdict of the chain has a say. */
class SensorAlertsTest {
  private final List<Alert> alerts = new ArrayList<>();
  private AlertRules rules = AlertRules.defaults();
  private byte[] state = new byte[0];
  private long minute;

  @Test
  void aWearerWhoAlternatesKeepsABaselineForEachSensor() {
    for (int day = 0; day < 2; day++) {
      wear("ppg", 90, 60);
      wear("ecg", 30, 60);
    }
    assertThat(alerts).isEmpty();

    wear("ppg", 30, 20);
    wear("ecg", 30, 20);
    wear("ecg", 10, 20);

    assertThat(turns()).containsExactly("hrv_drop raised", "hrv_drop cleared", "hrv_drop raised");
    assertThat(alerts)
        .extracting(alert -> Math.round(alert.getBaseline()))
        .containsExactly(90L, 30L, 30L);
  }

  @Test
  void aBaselineOfTheFirstReleaseIsThatOfAnEcg() {
    wear("ecg", 90, 60);
    // Version 1 began with no live and no uploaded episodes, and ended with no upload and no loss.
    ByteWriter first =
        new ByteWriter(64).unsigned(1).unsigned(0).unsigned(0).unsigned(0).unsigned(0);
    new PatientAlerts("p", List.of(), state).ecgBaseline.write(first);
    state = first.unsigned(0).unsigned(0).unsigned(0).toArray();

    wear("ppg", 30, 60);
    assertThat(alerts).isEmpty();
    wear("ecg", 30, 20);
    assertThat(turns()).containsExactly("hrv_drop raised");
  }

  @Test
  void aSensorWithoutABaselineEndsADropWithoutClaimingARecovery() {
    wear("ecg", 90, 60);
    wear("ecg", 20, 20);
    wear("ppg", 20, 90);

    assertThat(turns()).containsExactly("hrv_drop raised", "hrv_drop cleared");
    assertThat(alerts.get(1).getClearedBecause()).isEqualTo("sensor_changed");
    assertThat(alerts.get(1).getMessage()).contains("no baseline", "No recovery was seen");
  }

  @ParameterizedTest
  @CsvSource({
    "good, timing_noise, 0",
    "doubtful, mixed_sensors, 0",
    "good, unplaced_gaps, 0",
    "doubtful, unplaced_gaps, 1"
  })
  void theSignalIsPoorOnlyIfBeatsAreLost(String quality, String reason, int raised) {
    show(
        30,
        window -> {
          window.setQuality(quality);
          window.setReasons(List.of(reason));
        });

    assertThat(turns()).hasSize(raised).isSubsetOf("poor_signal raised");
  }

  @ParameterizedTest
  @CsvSource({"longest_interval_ms, 4000", "timing_noise_ms, 15"})
  void aRuleOnAFigureThatGoesAwayIsRaisedInAnyQualityAndClears(String field, double limit) {
    rules = rules.with("own", Map.of("field", field, "above", "" + limit, "for", "0s"));
    show(
        1,
        window -> {
          window.setQuality("doubtful");
          window.setSensor("ppg");
          window.put(field, 2 * limit);
        });
    wear("ecg", 30, 6);

    assertThat(turns()).containsExactly("own raised", "own cleared");
  }

  private void wear(String sensor, double rmssdMillis, int minutes) {
    show(
        minutes,
        window -> {
          window.setSensor(sensor);
          window.setRmssdMs(rmssdMillis);
        });
  }

  private void show(int minutes, Consumer<WindowResult> change) {
    List<RuleInUse> inUse =
        new RulesInUse(rules, List.of(Profile.named("standard"))).of("p", KnownEntry.NONE);
    for (int left = minutes; left > 0; left--, minute++) {
      WindowResult window = new WindowResult();
      window.setPatientId("p");
      window.setProfile("standard");
      window.setWindowStart(Instant.ofEpochSecond(60 * minute));
      window.setWindowEnd(Instant.ofEpochSecond(60 * minute + 300));
      window.setQuality("good");
      window.setReasons(List.of());
      window.setCoverage(1);
      window.setMeanHrBpm(60.0);
      change.accept(window);
      AlertStep step = new AlertStep("p", inUse, state, 0, false);
      step.window(Observed.of(window, IntervalSeries.ofMillis()), Emission.Cause.CLOSED);
      state = step.end(Progress.NONE, alerts::add);
    }
  }

  private List<String> turns() {
    return alerts.stream().map(alert -> alert.getRule() + " " + alert.getState()).toList();
  }
}
