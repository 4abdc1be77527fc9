package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.benchmarks.experiments.Experiment;
import io.hrvstream.benchmarks.experiments.Page;
import io.hrvstream.benchmarks.experiments.PublicData;
import io.hrvstream.benchmarks.experiments.Table;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Measures every outlier method and the verdict against the databases' labels. */
public final class Accuracy implements Experiment {
  private static final List<List<Cohort>> GROUPS =
      List.of(
          List.of(Cohort.NSR2DB, Cohort.NSRDB),
          List.of(Cohort.CHF2DB),
          List.of(Cohort.SVDB, Cohort.MITDB),
          List.of(Cohort.LTAFDB),
          List.of(Cohort.VITALDB),
          List.of(Cohort.FANTASIA),
          List.of(Cohort.SDDB));

  @Override
  public void run(PublicData data, Page page) throws IOException {
    Table measure =
        new Table(
            "Cohort",
            "People",
            "Windows",
            "Disputed",
            "Yield",
            "Misleading",
            "Interval holds",
            "Its width");
    Table methods = new Table("Yield / misleading", "`lipponen`", "`emd`", "`none`");
    Table rhythm =
        new Table(
            "Cohort", "Windows in fibrillation", "Sensitivity", "Windows without", "Specificity");
    Table spectra = new Table("Windows", "Good, with both bands", "LF", "HF");
    for (List<Cohort> group : GROUPS) {
      Cohort[] cohorts = group.toArray(Cohort[]::new);
      String name = Cohort.names(cohorts);
      List<Labelled> records = Cohort.unseen(data, cohorts);
      Score score = Score.of(records, "robust");
      measure.row(
          "%s | %d | %d | %s | %s | %s | %s | %s",
          name,
          records.size(),
          score.windows(),
          pct(score.disputedPct()),
          pct(score.yieldPct()),
          pct(score.misleadingPct()),
          pct(score.holdsPct()),
          pct(Judged.widthPct(score.analysable())));
      methods.row(
          "%s | %s | %s | %s",
          name, both(records, "lipponen"), both(records, "emd"), both(records, "none"));
      addRow(rhythm, name, score);
      addRow(spectra, name, Spectral.againstLabels(Labelled.windowsOf(records)));
    }
    addRow(rhythm, "afdb", Score.of(Cohort.unseen(data, Cohort.AFDB), "robust"));
    List<Labelled> healthy = Labelled.windowsOf(Cohort.unseen(data, Cohort.NSR2DB));
    for (Corruption fault : Corruption.values()) {
      String name = "nsr2db, " + fault.name().toLowerCase(Locale.ROOT);
      addRow(spectra, name, Spectral.underCorruption(healthy, fault));
    }
    page.table("measure", measure);
    page.table("methods", methods);
    page.table("rhythm", rhythm);
    page.table("spectra", spectra);
  }

  private static String both(List<Labelled> records, String outliers) {
    Score score = Score.of(records, outliers);
    return pct(score.yieldPct()) + " / " + pct(score.misleadingPct());
  }

  private static void addRow(Table table, String name, Score score) {
    table.row(
        "%s | %d | %s | %d | %s",
        name,
        score.fibrillating().size(),
        pct(score.sensitivityPct()),
        score.others().size(),
        pct(score.specificityPct()));
  }

  private static void addRow(Table table, String name, Spectral errors) {
    table.row(
        "%s | %d | %s | %s", name, errors.windows(), pct(errors.lfPct()), pct(errors.hfPct()));
  }

  static String pct(double percent) {
    return Double.isNaN(percent) ? "-" : String.format(Locale.ROOT, "%.1f%%", percent);
  }
}
