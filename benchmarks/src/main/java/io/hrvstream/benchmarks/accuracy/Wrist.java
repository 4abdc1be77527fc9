package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.benchmarks.accuracy.Labelled.Interval;
import io.hrvstream.benchmarks.accuracy.Labelled.Rhythm;
import io.hrvstream.benchmarks.experiments.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An hour of GalaxyPPG: a wrist device's intervals, and those of a chest strap worn with it.
 *
 * @param name the person and the device
 */
record Wrist(String name, IntervalSeries optical, IntervalSeries strap) {
  private static final long STRAP_AHEAD_MICROS = 9 * 3_600_000_000L;
  private static final WindowGrid GRID = Profile.named("standard").grid();

  static List<Wrist> all(PublicData data) throws IOException {
    List<Wrist> wrists = new ArrayList<>();
    for (Path person : data.files("wearables/galaxyppg", "P*")) {
      IntervalSeries strap = strap(person.resolve("PolarH10/IBI.csv"));
      wrists.add(
          new Wrist(
              person.getFileName() + ", Empatica E4",
              empatica(person.resolve("E4/IBI.csv")),
              strap));
      Path watch = person.resolve("GalaxyWatch/HR.csv");
      if (Files.exists(watch)) {
        wrists.add(
            new Wrist(person.getFileName() + ", Galaxy Watch", Wearables.read(watch), strap));
      }
    }
    return wrists;
  }

  /** Returns the windows, one a minute, for which the strap gives a truth. */
  List<Judged> windows() {
    Chain chain = Chain.of(Profile.named("standard"));
    List<Judged> windows = new ArrayList<>();
    long last = strap.endMicros(strap.size() - 1);
    for (long start = GRID.firstStartFrom(strap.endMicros(0));
        start < last;
        start += GRID.stepMicros()) {
      long end = start + GRID.lengthMicros();
      double truth = truth(strap.slice(start, end));
      if (!Double.isNaN(truth)) {
        windows.add(Judged.of(chain.analyze(optical.slice(start, end), start, end), truth));
      }
    }
    return windows;
  }

  /**
   * Takes the intervals within 25% of their median, where they are 97% of all and these cover 270
   * s.
   */
  private static double truth(IntervalSeries beats) {
    double[] millis =
        IntStream.range(0, beats.size())
            .mapToDouble(i -> (double) beats.rrMicros(i) / 1000)
            .toArray();
    double[] ratios = Labelled.overMedian(millis);
    List<Interval> intervals =
        IntStream.range(0, millis.length)
            .mapToObj(i -> new Interval(millis[i], Math.abs(ratios[i] - 1) <= 0.25, Rhythm.OTHER))
            .toList();
    boolean sound =
        Arrays.stream(millis).sum() >= 270_000
            && intervals.stream().filter(Interval::normal).count() >= 0.97 * millis.length;
    return sound ? new Labelled("strap", intervals).trueRmssd() : Double.NaN;
  }

  private static IntervalSeries strap(Path file) throws IOException {
    IntervalSeries.Builder series = IntervalSeries.builder(0);
    for (Map<String, String> row : CsvRows.read(file)) {
      long rr = Math.round(1000 * CsvRows.number(row, "duration"));
      long start = Math.round(1000 * CsvRows.number(row, "phoneTimestamp")) - STRAP_AHEAD_MICROS;
      series.add(start + rr, rr, false, Activity.UNKNOWN);
    }
    return series.build();
  }

  private static IntervalSeries empatica(Path file) throws IOException {
    IntervalSeries.Builder series = IntervalSeries.builder(0).from(new Source(Sensor.PPG, null));
    long previous = 0;
    for (Map<String, String> row : CsvRows.read(file)) {
      long rr = Math.round(CsvRows.number(row, "duration"));
      long end = Math.round(CsvRows.number(row, "timestamp"));
      series.add(end, rr, end - rr - previous > rr / 2, Activity.UNKNOWN);
      previous = end;
    }
    return series.build();
  }
}
