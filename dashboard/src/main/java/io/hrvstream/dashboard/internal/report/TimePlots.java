package io.hrvstream.dashboard.internal.report;

import io.hrvstream.analysis.outliers.Artefact;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Validity;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The plots that share an axis of time. */
record TimePlots(Axis time, JoinedWindows windows) {
  private static final int MOST_MARKS = 600;
  private static final int CROWDED_POINTS = 3000;
  private static final int MOST_COURSE_POINTS = 400;

  /** The share of a plot that a sensor's name needs. */
  private static final double NAME_SHARE = 0.1;

  String intervals(IntervalSeries series) {
    Trace received = new Trace();
    int invalid = 0;
    for (int i = 0; i < series.size(); i++) {
      boolean refused = series.validity(i) == Validity.INVALID;
      invalid += refused ? 1 : 0;
      boolean gap = refused || series.rrMicros(i) > IntervalSeries.LONGEST_INTERVAL_MICROS;
      received.gapIf(series.afterGap(i));
      received.add(
          (double) series.endMicros(i) / 1e6, gap ? Double.NaN : (double) series.rrMicros(i) / 1e3);
    }
    if (received.points().isEmpty()) {
      String why = invalid > 0 ? "marked invalid or over 3 s" : "over 3 s";
      return Text.noFigure("Intervals", "Every interval is " + why + ", which counts as a gap.");
    }
    DoubleSummaryStatistics range = received.values();
    Axis axis = Axis.around("RR, ms", range.getMin(), range.getMax());
    String trend = series.size() > CROWDED_POINTS ? "trend thin" : "trend";
    Plot plot = shaded(axis).line(received, "beats").line(windows.trend, trend);
    String keys = Plot.lineKey("beats", "as received") + Plot.lineKey("trend", "trend");
    String crowded =
        series.size() > CROWDED_POINTS ? "Each column spans its shortest to longest interval." : "";
    keys += marks(plot, axis) + verdictKeys() + crowded;
    if (invalid > 0) {
      keys +=
          " Intervals that the device marked invalid are left out ("
              + Text.fixed(invalid, 0)
              + ").";
    }
    return Text.figure("Intervals", plot.html("wide", "Intervals and their trend"), keys);
  }

  String detrended() {
    String title = "Corrected and detrended intervals";
    if (windows.fluctuation.points().isEmpty()) {
      return Text.noFigure(title, "An unusable window is not detrended.");
    }
    DoubleSummaryStatistics range = windows.fluctuation.values();
    Plot plot = shaded(Axis.around("RR less trend, ms", range.getMin(), range.getMax()));
    return Text.figure(title, plot.line(windows.fluctuation, "rest").html("low", title), "");
  }

  String bandPower(String method) {
    String title = "Band power over time (" + method + ")";
    double meanSeconds = Math.ceil((time.high() - time.low()) / MOST_COURSE_POINTS / 60) * 60;
    boolean averaged = time.high() - time.low() > 3600;
    Map<String, Trace> courses = new LinkedHashMap<>(windows.courses);
    courses.replaceAll((name, course) -> averaged ? means(course, meanSeconds) : course);
    courses.values().removeIf(course -> course.points().isEmpty());
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    courses.values().forEach(course -> range.combine(course.values()));
    if (range.getMax() < 1e-3) {
      return Text.noFigure(title, "The beats are too few, broken or even to follow a band.");
    }
    double least = Math.max(range.getMin(), range.getMax() / 1e5);
    Plot plot = shaded(Axis.logarithmic("Power, ms² (logarithmic)", least, range.getMax()));
    StringBuilder keys = new StringBuilder();
    int own = 0;
    for (Map.Entry<String, Trace> course : courses.entrySet()) {
      String name = course.getKey();
      String style = Set.of("vlf", "lf", "hf").contains(name) ? name : "own" + own++ % 3;
      plot.line(course.getValue(), style);
      keys.append(Plot.lineKey(style, Text.escaped(name.toUpperCase(Locale.ROOT))));
    }
    keys.append(averaged ? "Means over " + Text.duration(meanSeconds) + ". " : "");
    keys.append(windows.marks.isEmpty() ? "" : "Power can dip where many beats were corrected.");
    keys.append(windows.hasOptical() ? " These lines include the optical timing noise." : "");
    return Text.figure(title, plot.html("low", title), keys.toString());
  }

  /** Returns an empty plot that shows the verdicts, and where the sensor changes. */
  Plot shaded(Axis axis) {
    Plot plot = new Plot(time, axis);
    for (JoinedWindows.Span span : windows.spans) {
      if (span.quality() != Quality.GOOD) {
        plot.shade(span.from(), span.to(), span.quality().code());
      }
    }
    List<JoinedWindows.SensorStart> starts = windows.sensors;
    for (int i = 0; starts.size() > 1 && i < starts.size(); i++) {
      double from = i == 0 ? time.low() : starts.get(i).seconds();
      double to = i + 1 < starts.size() ? starts.get(i + 1).seconds() : time.high();
      boolean hasRoom = time.share(to) - time.share(from) >= NAME_SHARE;
      plot.divide(from, hasRoom ? Text.sensor(starts.get(i).sensor()) : "");
    }
    return plot;
  }

  private String verdictKeys() {
    StringBuilder keys = new StringBuilder();
    for (Quality quality : List.of(Quality.DOUBTFUL, Quality.UNUSABLE)) {
      if (windows.spans.stream().anyMatch(span -> span.quality() == quality)) {
        String swatch = "<rect class='" + quality.code() + "' width='24' height='12'/>";
        keys.append(Plot.key(swatch, quality.code()));
      }
    }
    return keys.toString();
  }

  /** Marks the corrected intervals, leaving out those that would hide under others of a kind. */
  private String marks(Plot plot, Axis axis) {
    Map<Artefact, Integer> counts = new EnumMap<>(Artefact.class);
    Set<String> taken = new HashSet<>();
    for (JoinedWindows.Mark mark : windows.marks) {
      counts.merge(mark.kind(), 1, Integer::sum);
      long column = Math.round(150 * time.share(mark.seconds()));
      long row = Math.round(25 * axis.share(mark.rrMillis()));
      if (taken.add(mark.kind().code() + column + " " + row)
          || windows.marks.size() <= MOST_MARKS) {
        plot.mark(mark.seconds(), mark.rrMillis(), mark.kind().code());
      }
    }
    StringBuilder keys = new StringBuilder(counts.isEmpty() ? "No interval was corrected. " : "");
    counts.forEach(
        (kind, count) ->
            keys.append(
                Plot.key(
                    "<use href='#" + kind.code() + "' x='16' y='6'/>",
                    words(kind) + " (" + Text.fixed(count, 0) + ")")));
    return keys.toString();
  }

  private static String words(Artefact kind) {
    return switch (kind) {
      case ECTOPIC_BEAT -> "ectopic beat";
      case PAUSE -> "pause after one";
      case MISSED_BEAT -> "missed beat";
      case EXTRA_BEAT -> "split by an extra beat";
      case OUTLIER, NONE -> "other outlier";
    };
  }

  private static Trace means(Trace course, double seconds) {
    Map<Long, DoubleSummaryStatistics> bins = new TreeMap<>();
    for (Trace.Point point : course.points()) {
      bins.computeIfAbsent(
              (long) Math.floor(point.x() / seconds), bin -> new DoubleSummaryStatistics())
          .accept(point.y());
    }
    Trace means = new Trace();
    bins.forEach(
        (bin, powers) -> {
          means.gapIf(!bins.containsKey(bin - 1));
          means.add((bin + 0.5) * seconds, powers.getAverage());
        });
    return means;
  }
}
