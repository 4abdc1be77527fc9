package io.hrvstream.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.benchmarks.experiments.PublicData;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

@EnabledIfEnvironmentVariable(
    named = "HRVSTREAM_DATA",
    matches = ".+",
    disabledReason = "Set HRVSTREAM_DATA to the folder of public recordings.")
class AlertScoreTest {
  @Test
  void longFibrillationIsReportedAndHealthyDaysAreQuiet() throws IOException {
    PublicData data = new PublicData(System.getenv("HRVSTREAM_DATA"));
    AlertScore afdb = AlertScore.of(Cohort.unseen(data, Cohort.AFDB));
    assertThat(100.0 * afdb.delayMinutes().size() / afdb.longEpisodes()).isGreaterThanOrEqualTo(95);
    assertThat(afdb.coveredPct()).isGreaterThanOrEqualTo(95);
    AlertScore healthy = AlertScore.of(Cohort.unseen(data, Cohort.NSR2DB, Cohort.NSRDB));
    assertThat(healthy.hours()).isGreaterThan(8 * 24);
    assertThat(healthy.runs()).allMatch(day -> CriticalScore.criticalAlerts(day.alerts()) == 0);
    assertThat(healthy.peopleWithIrregularAlerts()).isLessThanOrEqualTo(2);
    assertThat(healthy.irregularAlerts()).isLessThanOrEqualTo(14);
    assertThat(
            healthy.runs().stream()
                .flatMap(day -> day.alerts().stream())
                .filter(AlertScore::isRaised))
        .hasSizeLessThanOrEqualTo(healthy.irregularAlerts() + healthy.runs().size());
  }

  @Test
  void nineInTenLabelledEmergenciesAreAlertedAndHealthyPeopleRarely() throws IOException {
    PublicData data = new PublicData(System.getenv("HRVSTREAM_DATA"));

    AlertScore sick = AlertScore.of(Cohort.unseen(data, Cohort.LTAFDB, Cohort.SDDB, Cohort.MITDB));
    List<CriticalScore> scores =
        CriticalScore.RULES.subList(0, 3).stream()
            .map(rule -> CriticalScore.of(rule, CriticalScore.USUAL_SLOW_MILLIS, sick.runs()))
            .toList();
    assertThat(scores).allMatch(score -> 10 * score.alerted() >= 9 * score.episodes());
    assertThat(scores.get(0).episodes()).isPositive();

    assertThat(CriticalExperiment.criticalAlerts(Wearables.straps(data, Cohort.SET_ASIDE)))
        .isZero();
    assertThat(CriticalExperiment.criticalAlerts(CriticalExperiment.galaxy(data))).isZero();
  }
}
