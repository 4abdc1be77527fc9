package io.hrvstream.dashboard.internal.report;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one profile made of the recording. */
final class Chapter {
  /** The last beat of a whole recording lies on its window's end, which is cut to milliseconds. */
  private static final double LAST_BEAT_SECONDS = 0.002;

  private final Profile profile;
  private final IntervalSeries series;
  private final String courseMethod;
  private final @Nullable Chain courseChain;
  private final List<Window> windows = new ArrayList<>();
  private final JoinedWindows joined = new JoinedWindows();

  /** The newest window, which is not yet joined: its share depends on the next. */
  private @Nullable Analysis newest;

  private double drawnSeconds = Double.NEGATIVE_INFINITY;

  Chapter(Profile profile, IntervalSeries series) {
    this.profile = profile;
    this.series = series;
    String method = profile.settings().getOrDefault("time-course", "none");
    boolean hasCourse = !method.equals("none");
    courseMethod = hasCourse ? method : "wavelet";
    // A chain takes windows of any length, but a profile limits the values of a course in its own.
    Map<String, String> changes = Map.of("time-course", "wavelet", "window", "5m", "step", "5m");
    courseChain = hasCourse ? null : Chain.of(profile.with(changes));
  }

  void add(Window window, Analysis analysis) {
    if (newest != null) {
      double end = last().endSeconds();
      draw(Math.min(end, (end + window.startSeconds()) / 2));
    }
    windows.add(window);
    newest = analysis;
  }

  /** Ends the chapter. */
  String html(Axis time) {
    draw(last().endSeconds() + LAST_BEAT_SECONDS);
    Tables tables = new Tables(profile, windows);
    TimePlots plots = new TimePlots(time, joined);
    IndexPlots indices = new IndexPlots(plots, tables);
    String rows = windows.size() > 1 ? tables.rows() : "";
    return "<article><h2>The recording, by profile "
        + Text.escaped(profile.name())
        + "</h2>"
        + tables.verdicts()
        + coverage(tables)
        + tables.sensors()
        + plots.intervals(series)
        + plots.detrended()
        + plots.bandPower(courseMethod)
        + "<div class=two>"
        + indices.heartRate()
        + indices.rmssd()
        + "</div>"
        + closeUp(tables)
        + rows
        + tables.settings()
        + "</article>\n";
  }

  private String coverage(Tables tables) {
    String span =
        tables.time(windows.get(0).startSeconds()) + " to " + tables.time(last().endSeconds());
    String length = Text.duration(last().endSeconds() - last().startSeconds());
    String text =
        windows.size() == 1
            ? "One window of " + length + " runs from " + span + "."
            : "Windows of %s begin every %s, and run from %s. Each moment is drawn from the nearest."
                .formatted(length, Text.duration(profile.grid().stepSeconds()), span);
    boolean outside =
        series.slice(windows.get(0).startMicros(), last().endMicros()).size() + 1 < series.size();
    String rest = outside ? " Beats outside are drawn, but not analysed." : "";
    return "<p class=note>" + text + rest + "</p>";
  }

  private String closeUp(Tables tables) {
    Window window = typical();
    boolean several = windows.size() > 1;
    Analysis analysis =
        several ? window.analyze(Chain.of(profile), series) : Objects.requireNonNull(newest);
    StringBuilder html = new StringBuilder("<section class=whole><h2>The window from ");
    html.append(tables.time(window.startSeconds()) + " to " + tables.time(window.endSeconds()));
    html.append("</h2><p>" + Text.verdict(window.quality()) + " " + Text.reasons(window.reasons()));
    html.append(" " + Text.fixed(analysis.beats(), 0) + " intervals fill ");
    html.append(Text.fixed(100 * analysis.coverage(), 0) + "% of it, and ");
    html.append(Text.fixed(100 * analysis.correctedShare(), 1) + "% of them were corrected.</p>");
    html.append(certainty(window));
    if (several) {
      html.append("<p class=note>This section is of that window alone. Among the windows with the");
      html.append(tables.mixesSensors() ? " best verdict and this sensor" : " best verdict");
      html.append(", it is the middle one by RMSSD.</p>");
      JoinedWindows own = new JoinedWindows();
      own.add(
          window, analysis, courses(window, analysis), window.startSeconds(), window.endSeconds());
      Axis time = Axis.time(window.startSeconds(), window.endSeconds());
      html.append(
          new TimePlots(time, own)
              .intervals(series.slice(window.startMicros(), window.endMicros())));
    }
    if (window.quality() != Quality.UNUSABLE) {
      WindowPlots plots = new WindowPlots(profile, analysis);
      html.append(
          "<div class=three>" + plots.spectrum() + plots.poincare() + plots.dfa() + "</div>");
    } else {
      html.append("<p class=absent>An unusable window has no spectrum, Poincaré plot or DFA.</p>");
    }
    return html + tables.indices(window) + "</section>\n";
  }

  private static String certainty(Window window) {
    StringBuilder html = new StringBuilder("<p>Sensor: " + Text.source(window.source()) + ".");
    if (!Double.isNaN(window.timingNoiseMillis())) {
      html.append(" Its timing noise is " + Text.fixed(window.timingNoiseMillis(), 1) + " ms.");
    }
    if (!Double.isNaN(window.rmssdLowMillis())) {
      html.append(" RMSSD is " + Text.fixed(window.value(Index.RMSSD_MS), 1) + " ms, with a 90%");
      html.append(" interval of " + Text.rmssdInterval(window) + " ms.");
    }
    return html + "</p>";
  }

  /** Ranks the windows of one sensor alone: the one that has more of the best verdict. */
  private Window typical() {
    Quality best =
        windows.stream().map(Window::quality).min(Comparator.naturalOrder()).orElseThrow();
    List<Window> ofBest = windows.stream().filter(window -> window.quality() == best).toList();
    long optical = ofBest.stream().filter(window -> window.sensor() == Sensor.PPG).count();
    Sensor sensor = 2 * optical > ofBest.size() ? Sensor.PPG : Sensor.ECG;
    List<Window> candidates =
        ofBest.stream()
            .filter(window -> window.sensor() == sensor)
            .sorted(Comparator.comparingDouble(window -> window.value(Index.RMSSD_MS)))
            .toList();
    return candidates.get((candidates.size() - 1) / 2);
  }

  private void draw(double toSeconds) {
    Analysis analysis = Objects.requireNonNull(newest);
    double from = Math.max(drawnSeconds, last().startSeconds());
    joined.add(last(), analysis, courses(last(), analysis), from, toSeconds);
    drawnSeconds = toSeconds;
  }

  private Analysis courses(Window window, Analysis analysis) {
    return courseChain == null ? analysis : window.analyze(courseChain, series);
  }

  private Window last() {
    return windows.get(windows.size() - 1);
  }
}
