package io.hrvstream.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.benchmarks.experiments.PublicData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds the shipped networks to the published figures. They have seen none of these people, but for
 * the wrists, which set the width of the optical interval, and the days whose beats are spoilt.
 */
@EnabledIfEnvironmentVariable(
    named = "HRVSTREAM_DATA",
    matches = ".+",
    disabledReason = "Set HRVSTREAM_DATA to the folder of public recordings.")
class AccuracyTest {
  private final PublicData data = new PublicData(System.getenv("HRVSTREAM_DATA"));

  @ParameterizedTest
  @CsvSource({
    "NSR2DB NSRDB, 91.5, 0.55, 85",
    "CHF2DB, 68.5, 2, 85",
    "SVDB MITDB, 73, 3, 80",
    "LTAFDB, 80.5, 6.4, 85"
  })
  void goodWindowsAreManyAndRightAndTheIntervalHolds(
      String cohorts, double leastYield, double mostMisleading, double leastHolding)
      throws IOException {
    Score score = score(Stream.of(cohorts.split(" ")).map(Cohort::valueOf).toArray(Cohort[]::new));

    assertThat(score.yieldPct()).isGreaterThanOrEqualTo(leastYield);
    assertThat(score.misleadingPct()).isLessThanOrEqualTo(mostMisleading);
    assertThat(score.holdsPct()).isGreaterThanOrEqualTo(leastHolding);
  }

  @Test
  void youngHeartsKeepTheirSurges() throws IOException {
    Score score = score(Cohort.FANTASIA);

    assertThat(Judged.pct(score.analysable(), each -> each.within(0.02))).isGreaterThan(50);
    assertThat(score.specificityPct()).isGreaterThan(98);
  }

  @ParameterizedTest
  @CsvSource({"LTAFDB, 95, 95", "AFDB, 97, 98"})
  void fibrillationIsFoundAndNeverGood(Cohort cohort, double sensitivity, double specificity)
      throws IOException {
    Score score = score(cohort);

    assertThat(score.sensitivityPct()).isGreaterThanOrEqualTo(sensitivity);
    assertThat(score.specificityPct()).isGreaterThanOrEqualTo(specificity);
    assertThat(score.scored()).noneMatch(each -> each.irregular() && each.good());
  }

  @ParameterizedTest
  @EnumSource
  void bandPowersSurviveSpoiltBeats(Corruption fault) throws IOException {
    List<Labelled> days = new ArrayList<>();
    for (Path file : data.files("nsr2db", "*.ecg")) {
      days.add(Labelled.byYardstick(file.toString(), Databases.annotated(file)));
    }
    Spectral errors = Spectral.underCorruption(Labelled.windowsOf(days), fault);

    assertThat(errors.windows()).isGreaterThan(fault == Corruption.MISPLACED ? 10 : 200);
    assertThat(errors.lfPct()).isLessThan(10);
    assertThat(errors.hfPct()).isLessThan(10);
  }

  private Score score(Cohort... cohorts) throws IOException {
    return Score.of(Cohort.unseen(data, cohorts), "robust");
  }

  @Test
  void realWristsGiveSomeGoodWindowsAndNoRhythmAlert() throws IOException {
    List<Wrist> wrists = Wrist.all(data);
    List<Judged> windows = wrists.stream().flatMap(wrist -> wrist.windows().stream()).toList();
    List<Judged> good = windows.stream().filter(Judged::good).toList();

    assertThat(Judged.pct(windows, Judged::good)).isGreaterThanOrEqualTo(12);
    assertThat(Judged.pct(good, Judged::misleads)).isLessThanOrEqualTo(10);
    assertThat(Judged.pct(good, Judged::intervalHolds)).isGreaterThanOrEqualTo(80);
    assertThat(Judged.pct(windows, Judged::intervalHolds)).isGreaterThanOrEqualTo(80);
    assertThat(wrists).allMatch(wrist -> AlertScore.irregularAlerts(wrist.optical()) == 0);
  }

  @Test
  void realStrapsGiveGoodNightsAndHardlyARhythmAlert() throws IOException {
    List<IntervalSeries> days = Wearables.straps(data, Cohort.SET_ASIDE);

    assertThat(
            Judged.pct(
                days.stream().flatMap(day -> Wearables.night(day).stream()).toList(), Judged::good))
        .isGreaterThanOrEqualTo(50);
    assertThat(days.stream().mapToInt(AlertScore::irregularAlerts).sum()).isLessThanOrEqualTo(1);
  }
}
