package io.hrvstream.dashboard.internal;

import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some hours of one patient, up to the newest window. */
record PatientView(
    String patientId,
    @Nullable Instant lastSeen,
    long stepS,
    boolean truncated,
    @Nullable String historyError,
    @Nullable Double baselineRmssdMs,
    List<WindowPoint> windows,
    List<AlertEpisode> alerts,
    List<DailySummary> days,
    @Nullable String baselineSensor,
    @Nullable String status,
    @Nullable Instant pausedUntil,
    @Nullable String timeZone,
    Map<String, String> labels,
    @Nullable String settingsId,
    List<String> settingsIds,
    List<NightlySummary> nights) {
  private static final long USUAL_STEP_SECONDS = 60;
  private static final Duration BASELINE_SPAN = Duration.ofDays(7);

  /**
   * What to show.
   *
   * @param settingsId the empty string, or one that no window has, for that of the newest window
   */
  record Choice(Duration span, String settingsId) {}

  /** Joins the two sources. What Kafka has committed wins, but a clearing stands from either. */
  static PatientView of(
      String id,
      Entry entry,
      Choice choice,
      Past held,
      Past stored,
      @Nullable String historyError) {
    List<WindowPoint> both =
        Stream.concat(stored.windows().stream(), held.windows().stream())
            .sorted(Comparator.comparing(WindowPoint::windowStart))
            .toList();
    List<String> settingsIds = both.stream().map(WindowPoint::settingsId).distinct().toList();
    String newestSettings = both.isEmpty() ? null : both.get(both.size() - 1).settingsId();
    String settingsId =
        settingsIds.contains(choice.settingsId) ? choice.settingsId : newestSettings;
    TreeMap<Instant, WindowPoint> all = new TreeMap<>();
    both.stream()
        .filter(window -> window.settingsId().equals(settingsId))
        .forEach(window -> all.put(window.windowStart(), window));
    Map<String, DailySummary> days = new TreeMap<>();
    Stream.concat(stored.days().stream(), held.days().stream())
        .forEach(day -> days.put(day.getDay(), day));
    Map<String, NightlySummary> nights = new TreeMap<>();
    Stream.concat(stored.nights().stream(), held.nights().stream())
        .forEach(night -> nights.put(night.getNight(), night));
    Instant from = before(all, choice.span);
    List<WindowPoint> windows = endingAfter(from, all);
    boolean truncated =
        held.partial()
            && (stored.partial() || stored.windows().isEmpty())
            && windows.size() == all.size();
    Sensor sensor = windows.isEmpty() ? Sensor.ECG : windows.get(windows.size() - 1).kind();
    Double baseline = baseline(endingAfter(before(all, BASELINE_SPAN), all), sensor);
    return new PatientView(
        id,
        lastBeat(both),
        stepSeconds(windows),
        truncated,
        historyError,
        baseline,
        windows,
        alerts(from, held, stored),
        List.copyOf(days.values()),
        baseline == null ? null : sensor.code(),
        entry.status(),
        entry.pausedUntil(),
        entry.timeZone(),
        entry.labels(),
        settingsId,
        settingsIds,
        List.copyOf(nights.values()));
  }

  /** Returns the time that lies a span before the end of the newest window. */
  private static Instant before(TreeMap<Instant, WindowPoint> all, Duration span) {
    return all.isEmpty() ? Instant.MIN : all.lastEntry().getValue().windowEnd().minus(span);
  }

  private static List<WindowPoint> endingAfter(Instant time, TreeMap<Instant, WindowPoint> all) {
    return all.values().stream().filter(window -> window.windowEnd().isAfter(time)).toList();
  }

  private static @Nullable Instant lastBeat(List<WindowPoint> oldestFirst) {
    if (oldestFirst.isEmpty()) {
      return null;
    }
    WindowPoint newest = oldestFirst.get(oldestFirst.size() - 1);
    LastBeat.Span previous =
        oldestFirst.stream()
            .filter(window -> window.windowStart().isBefore(newest.windowStart()))
            .reduce((earlier, later) -> later)
            .map(WindowPoint::span)
            .orElse(null);
    return Instant.ofEpochMilli(
        LastBeat.millis(newest.span(), previous, System.currentTimeMillis()));
  }

  private static List<AlertEpisode> alerts(Instant from, Past held, Past stored) {
    Map<String, AlertEpisode> episodes = new HashMap<>();
    Stream.concat(stored.alerts().stream(), held.alerts().stream())
        .forEach(
            each ->
                episodes.merge(
                    each.alertId(), each, (old, next) -> old.cleared() == null ? next : old));
    return episodes.values().stream()
        .filter(episode -> Objects.requireNonNullElse(episode.cleared(), Instant.MAX).isAfter(from))
        .sorted(Comparator.comparing(AlertEpisode::onset).thenComparing(AlertEpisode::alertId))
        .toList();
  }

  private static long stepSeconds(List<WindowPoint> windows) {
    return IntStream.range(1, windows.size())
        .mapToLong(
            at ->
                Duration.between(windows.get(at - 1).windowStart(), windows.get(at).windowStart())
                    .toSeconds())
        .min()
        .orElse(USUAL_STEP_SECONDS);
  }

  /** An optical sensor and an ECG differ on the same heart, so a baseline is of one of them. */
  private static @Nullable Double baseline(List<WindowPoint> windows, Sensor sensor) {
    return median(
        windows.stream()
            .filter(window -> window.kind() == sensor)
            .map(WindowPoint::trustedRmssdMs)
            .filter(Objects::nonNull)
            .mapToDouble(Float::doubleValue)
            .toArray());
  }

  static @Nullable Double median(double[] values) {
    Arrays.sort(values);
    return values.length == 0
        ? null
        : (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
  }
}
