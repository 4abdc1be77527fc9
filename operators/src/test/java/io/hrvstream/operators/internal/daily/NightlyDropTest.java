package io.hrvstream.operators.internal.daily;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.internal.alerts.AlertListener;
import io.hrvstream.operators.internal.patient.Patient;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.timeline.NewBeats;
import io.hrvstream.schemas.NightlySummary;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule on simulated months, whose ln RMSSD varies by 0.15 from night to night. */
class NightlyDropTest {
  private static final int MONTHS = 300;
  private static final long DAY_MILLIS = 86_400_000;
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  private final Random random = new Random(20);

  /** Returns the nights, counted from 0, on which the rule is raised. */
  private List<Long> raisedOn(int nights, int firstIll) {
    GoodNights history = new GoodNights();
    MonitoredPatient job =
        new MonitoredPatient(
            storage -> {
              AlertListener alerts =
                  new AlertListener(
                      AlertRules.defaults(), List.of(Profile.named("standard")), storage);
              return new PatientListener() {
                @Override
                public List<WindowGrid> grids() {
                  return List.of(DailyEngine.GRID);
                }

                @Override
                public void onBeats(Patient patient, NewBeats beats) {
                  alerts.onNights(patient, history);
                  alerts.onStepEnd(patient);
                }

                @Override
                public void forget(Patient patient) {}
              };
            });
    for (int day = 0; day < nights; day++) {
      Instant start = START.plusMillis(day * DAY_MILLIS);
      NightlySummary night = new NightlySummary();
      night.setNight(start.toString().substring(0, 10));
      night.setNightStart(start);
      night.setNightEnd(start.plusSeconds(6 * 3600));
      night.setSensor("ecg");
      night.setQuality("good");
      night.setRmssdMs(40 * (day < firstIll ? 1 : 0.6) * Math.exp(0.15 * random.nextGaussian()));
      history.add(night);
      long morning = start.plusSeconds(7 * 3600).toEpochMilli();
      job.sendLive(new Heart(1, morning * 1000).numbered(false).beat(60, 0.1).events(10));
      job.fallSilent();
    }
    return job.alerts().stream()
        .filter(alert -> alert.getState().equals("raised"))
        .map(alert -> Duration.between(START, alert.getTime()).toDays())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 14, 27})
  void aFallOfFortyPercentIsAlertedByItsThirdNight(int firstIll) {
    long alerted =
        IntStream.range(0, MONTHS)
            .filter(
                month -> raisedOn(firstIll + 3, firstIll).stream().anyMatch(day -> day >= firstIll))
            .count();
    assertThat(alerted).isGreaterThanOrEqualTo(MONTHS * 9 / 10);
  }

  @Test
  void thereIsAtMostOneFalseAlertInAHundredNightsThatHaveARange() {
    int alerts = IntStream.range(0, MONTHS).map(month -> raisedOn(30, 30).size()).sum();
    assertThat(alerts).isLessThanOrEqualTo(MONTHS * (30 - 7) / 100);
  }
}
