package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.benchmarks.experiments.Experiment;
import io.hrvstream.benchmarks.experiments.Page;
import io.hrvstream.benchmarks.experiments.PublicData;
import io.hrvstream.benchmarks.experiments.Table;
import io.hrvstream.recordings.ReadOptions;
import io.hrvstream.recordings.Recordings;
import io.hrvstream.recordings.UnreadableRecordingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;

/**
 * Measures the verdict on real wrists and straps, and each index on beats that a strap has lost.
 */
public final class Wearables implements Experiment {
  private static final long HOUR_MICROS = 3_600_000_000L;

  @Override
  public void run(PublicData data, Page page) throws IOException {
    Table wrists =
        new Table(
            "Wearer",
            "Windows with a truth",
            "`good`",
            "Misleading",
            "Interval holds",
            "Its width",
            "Holds in all with an interval",
            "Rhythm alerts");
    List<Judged> all = new ArrayList<>();
    int allAlerts = 0;
    for (Wrist wrist : Wrist.all(data)) {
      List<Judged> windows = wrist.windows();
      int alerts = AlertScore.irregularAlerts(wrist.optical());
      addRow(wrists, wrist.name(), windows, alerts);
      all.addAll(windows);
      allAlerts += alerts;
    }
    addRow(wrists, "All", all, allAlerts);
    page.table("wrists", wrists);

    List<IntervalSeries> days = straps(data, Cohort.SET_ASIDE);
    List<Judged> nights = days.stream().flatMap(day -> night(day).stream()).toList();
    page.table(
        "straps",
        new Table(
                "People",
                "Night windows",
                "`good`",
                "Width of the interval",
                "Rhythm alerts in the whole days")
            .row(
                "%d | %d | %s | %s | %d",
                days.size(),
                nights.size(),
                Accuracy.pct(Judged.pct(nights, Judged::good)),
                Accuracy.pct(Judged.widthPct(nights)),
                days.stream().mapToInt(AlertScore::irregularAlerts).sum()));
    page.table("losses", LostBeats.table(Cohort.unseen(data, Cohort.NSR2DB, Cohort.NSRDB)));
  }

  /** Reads the days of MMASH at some positions. */
  static List<IntervalSeries> straps(PublicData data, IntPredicate wanted) throws IOException {
    List<Path> people = data.files("wearables/mmash", "user_*");
    List<IntervalSeries> days = new ArrayList<>();
    for (int position = 0; position < people.size(); position++) {
      if (wanted.test(position)) {
        days.add(read(people.get(position).resolve("RR.csv.gz")));
      }
    }
    return days;
  }

  /** Returns the windows from 01:00 to 06:00 on the day on which a recording ends, end to end. */
  static List<Judged> night(IntervalSeries day) {
    Chain chain = Chain.of(Profile.named("standard"));
    long length = Profile.named("standard").grid().lengthMicros();
    long last = day.endMicros(day.size() - 1);
    long midnight = last - Math.floorMod(last, 24 * HOUR_MICROS);
    return LongStream.iterate(
            midnight + HOUR_MICROS,
            start -> start < midnight + 6 * HOUR_MICROS,
            start -> start + length)
        .mapToObj(
            start ->
                Judged.of(
                    chain.analyze(day.slice(start, start + length), start, start + length),
                    Double.NaN))
        .toList();
  }

  static IntervalSeries read(Path file) throws IOException {
    try {
      return Recordings.read(file, ReadOptions.NONE).get(0).intervals();
    } catch (UnreadableRecordingException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void addRow(Table table, String name, List<Judged> windows, int alerts) {
    List<Judged> good = windows.stream().filter(Judged::good).toList();
    table.row(
        "%s | %d | %s | %s | %s | %s | %s | %d",
        name,
        windows.size(),
        Accuracy.pct(Judged.pct(windows, Judged::good)),
        Accuracy.pct(Judged.pct(good, Judged::misleads)),
        Accuracy.pct(Judged.pct(good, Judged::intervalHolds)),
        Accuracy.pct(Judged.widthPct(good)),
        Accuracy.pct(
            Judged.pct(
                windows.stream().filter(Judged::hasInterval).toList(), Judged::intervalHolds)),
        alerts);
  }
}
