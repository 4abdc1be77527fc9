package io.hrvstream.dashboard.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.schemas.NightlySummary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Collects the windows of one recording, and writes them once as a page. Not thread-safe. */
public final class Report {
  /** What every report has in its first lines. */
  public static final String SIGNATURE = "<meta name=\"generator\" content=\"hrvstream\">";

  private static final double DAY_SECONDS = 86_400;
  private static final int MOST_SOURCES = 4;

  /** A shorter recording can hold no good night. */
  private static final double LEAST_SECONDS_FOR_NIGHTS = 3 * 3600;

  private final String patientId;
  private final String readAs;
  private final List<String> notes;
  private final IntervalSeries series;
  private final Map<Profile, Chapter> chapters = new LinkedHashMap<>();
  private List<NightlySummary> nights = List.of();

  /**
   * Begins a report on at least one interval.
   *
   * @param readAs what the file was taken for
   * @param notes warnings about the file
   */
  public Report(String patientId, String readAs, List<String> notes, IntervalSeries series) {
    this.patientId = patientId;
    this.readAs = readAs;
    this.notes = List.copyOf(notes);
    this.series = series;
  }

  /** Adds a window. Those of a profile must come in the order of time. */
  public void add(Profile profile, Instant start, Instant end, Analysis analysis) {
    chapters
        .computeIfAbsent(profile, key -> new Chapter(key, series))
        .add(Window.of(start.toEpochMilli() * 1000, end.toEpochMilli() * 1000, analysis), analysis);
  }

  /** Adds the recording's nights, oldest first. */
  public void addNights(List<NightlySummary> all) {
    nights = List.copyOf(all);
  }

  /** Ends the report, and returns a page that needs no other file. */
  public String finish() {
    double from = (double) (series.endMicros(0) - series.rrMicros(0)) / 1e6;
    double to = (double) series.endMicros(series.size() - 1) / 1e6;

    StringBuilder body = new StringBuilder("<dl class=facts>");
    body.append(Text.fact("Length", Text.duration(to - from)));
    body.append(Text.fact("Intervals in the file", Text.fixed(series.size(), 0)));
    body.append(Text.fact("Began", began(from)));
    body.append(Text.fact("Sensor", sensors()));
    body.append(Text.fact("File read as", Text.escaped(readAs)) + "</dl>");
    notes.forEach(note -> body.append("<p class=warning>" + Text.escaped(note) + "</p>"));
    if (to - from >= LEAST_SECONDS_FOR_NIGHTS && !nights.isEmpty()) {
      body.append(new NightTable(nights).html());
    }
    chapters.values().forEach(chapter -> body.append(chapter.html(Axis.time(from, to))));
    return resource("page.html").formatted(Text.escaped(patientId), resource("page.css"), body);
  }

  private String sensors() {
    List<Source> sources =
        IntStream.range(0, series.size()).mapToObj(series::source).distinct().toList();
    if (sources.equals(List.of(Source.UNSTATED))) {
      return "ECG, stated or assumed";
    }
    int more = sources.size() - MOST_SOURCES;
    return sources.stream().limit(MOST_SOURCES).map(Text::source).collect(Collectors.joining(", "))
        + (more > 0 ? ", and " + Text.fixed(more, 0) + " more" : "");
  }

  /** A file without a date is placed on the first day of the epoch. */
  private static String began(double seconds) {
    return seconds >= 0 && seconds < DAY_SECONDS
        ? Axis.clock(seconds, "HH:mm:ss") + ", date not known"
        : Axis.clock(seconds, "d MMMM uuuu, HH:mm:ss") + " (all times are UTC)";
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
