package io.hrvstream.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.benchmarks.experiments.PublicData;
import java.io.IOException;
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
    assertThat(healthy.peopleWithIrregularAlerts()).isLessThanOrEqualTo(2);
    assertThat(healthy.irregularAlerts()).isLessThanOrEqualTo(14);
    assertThat(
            healthy.runs().stream()
                .flatMap(day -> day.alerts().stream())
                .filter(AlertScore::isRaised))
        .hasSizeLessThanOrEqualTo(healthy.irregularAlerts() + healthy.runs().size());
  }
}
