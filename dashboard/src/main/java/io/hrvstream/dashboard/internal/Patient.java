package io.hrvstream.dashboard.internal;

import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is held of one patient. The fleet's lock guards it. */
final class Patient {
  private static final int TREND_WINDOWS = 20;

  final String id;
  final List<Alert> open = new ArrayList<>(0);
  final List<AlertEpisode> cleared = new ArrayList<>(0);
  final List<DailySummary> days = new ArrayList<>(0);
  WindowLog windows = new WindowLog();
  long heardAtMillis;

  /** A patient's line in the fleet view. Its trends hold the newest window's sensor alone. */
  record Row(
      String patientId,
      @Nullable Float meanHrBpm,
      @Nullable Float rmssdMs,
      List<@Nullable Float> rmssdTrend,
      @Nullable String quality,
      List<String> reasons,
      @Nullable Instant lastSeen,
      List<Badge> openAlerts,
      @Nullable String sensor,
      @Nullable String deviceId,
      @Nullable Float rmssdLowMs,
      @Nullable Float rmssdHighMs,
      @Nullable Float timingNoiseMs,
      List<@Nullable Float> rmssdLowTrend,
      List<@Nullable Float> rmssdHighTrend) {}

  record Badge(String rule, String severity) {}

  Patient(String id) {
    this.id = id;
  }

  /** Returns a number above 0 that rises with severity. Of equals, a live alert is the higher. */
  static int urgency(Alert alert) {
    int severity =
        switch (alert.getSeverity()) {
          case "critical" -> 3;
          case "info" -> 1;
          default -> 2;
        };
    return 2 * severity - (alert.getHistorical() ? 1 : 0);
  }

  /** Returns the urgency of the worst open alert, or 0. */
  int urgency() {
    int worst = 0;
    for (Alert alert : open) {
      worst = Math.max(worst, urgency(alert));
    }
    return worst;
  }

  void put(DailySummary day, int most) {
    days.removeIf(old -> old.getDay().equals(day.getDay()) && supersedes(day, old));
    if (days.stream().noneMatch(old -> old.getDay().equals(day.getDay()))) {
      days.add(day);
      days.sort(Comparator.comparing(DailySummary::getDay));
      keepNewestDays(most);
    }
  }

  private static boolean supersedes(DailySummary day, DailySummary old) {
    return day.getRevision() > old.getRevision()
        || day.getBeats() > old.getBeats()
        || !day.getTimeZone().equals(old.getTimeZone());
  }

  void keepNewestDays(int most) {
    if (days.size() > most) {
      days.subList(0, days.size() - most).clear();
    }
  }

  Row row() {
    List<Badge> badges =
        open.stream()
            .sorted(Comparator.comparingInt(alert -> -urgency(alert)))
            .map(alert -> new Badge(alert.getRule(), alert.getSeverity()))
            .toList();
    int last = windows.size() - 1;
    if (last < 0) {
      List<@Nullable Float> none = new ArrayList<>();
      return new Row(
          id, null, null, none, null, List.of(), null, badges, null, null, null, null, null, none,
          none);
    }
    List<WindowPoint> recent = pointsFrom(Math.max(0, windows.size() - TREND_WINDOWS));
    WindowPoint newest = windows.point(last);
    return new Row(
        id,
        newest.meanHrBpm(),
        newest.trustedRmssdMs(),
        trend(recent, WindowPoint::trustedRmssdMs),
        newest.quality(),
        newest.reasons(),
        newest.windowEnd(),
        badges,
        newest.sensor(),
        newest.deviceId(),
        newest.rmssdLowMs(),
        newest.rmssdHighMs(),
        newest.timingNoiseMs(),
        trend(recent, WindowPoint::rmssdLowMs),
        trend(recent, WindowPoint::rmssdHighMs));
  }

  private static List<@Nullable Float> trend(
      List<WindowPoint> recent, Function<WindowPoint, @Nullable Float> value) {
    Sensor shown = recent.get(recent.size() - 1).kind();
    List<@Nullable Float> trend = new ArrayList<>();
    for (WindowPoint window : recent) {
      trend.add(window.kind() == shown ? value.apply(window) : null);
    }
    return trend;
  }

  private List<WindowPoint> pointsFrom(int first) {
    return IntStream.range(first, windows.size()).mapToObj(windows::point).toList();
  }

  Past past() {
    return new Past(
        pointsFrom(0),
        Stream.concat(cleared.stream(), open.stream().map(AlertEpisode::raisedBy)).toList(),
        List.copyOf(days),
        windows.isTrimmed());
  }
}
