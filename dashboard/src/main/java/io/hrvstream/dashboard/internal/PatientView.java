package io.hrvstream.dashboard.internal;

import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.schemas.DailySummary;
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
    Map<String, String> labels) {
  private static final long USUAL_STEP_SECONDS = 60;

  /** Joins the two sources. What Kafka has committed wins, but a clearing stands from either. */
  static PatientView of(
      String id,
      Entry entry,
      Duration span,
      Past held,
      Past stored,
      @Nullable String historyError) {
    TreeMap<Instant, WindowPoint> all = new TreeMap<>();
    Map<String, AlertEpisode> episodes = new HashMap<>();
    Map<String, DailySummary> days = new TreeMap<>();
    for (Past source : List.of(stored, held)) {
      source.windows().forEach(window -> all.put(window.windowStart(), window));
      source
          .alerts()
          .forEach(
              episode ->
                  episodes.merge(
                      episode.alertId(),
                      episode,
                      (old, next) -> old.cleared() == null ? next : old));
      source.days().forEach(day -> days.put(day.getDay(), day));
    }
    Instant lastSeen = all.isEmpty() ? null : all.lastEntry().getValue().windowEnd();
    Instant from = lastSeen == null ? Instant.MIN : lastSeen.minus(span);
    List<WindowPoint> windows =
        all.values().stream().filter(window -> window.windowEnd().isAfter(from)).toList();
    List<AlertEpisode> alerts =
        episodes.values().stream()
            .filter(
                episode -> Objects.requireNonNullElse(episode.cleared(), Instant.MAX).isAfter(from))
            .sorted(Comparator.comparing(AlertEpisode::onset).thenComparing(AlertEpisode::alertId))
            .toList();
    boolean truncated =
        held.partial()
            && (stored.partial() || stored.windows().isEmpty())
            && windows.size() == all.size();
    Sensor sensor = windows.isEmpty() ? Sensor.ECG : windows.get(windows.size() - 1).kind();
    Double baseline = baseline(windows, sensor);
    return new PatientView(
        id,
        lastSeen,
        stepSeconds(windows),
        truncated,
        historyError,
        baseline,
        windows,
        alerts,
        List.copyOf(days.values()),
        baseline == null ? null : sensor.code(),
        entry.status(),
        entry.pausedUntil(),
        entry.timeZone(),
        entry.labels());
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
