package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

  /** A patient's line in the fleet view. */
  record Row(
      String patientId,
      @Nullable Float meanHrBpm,
      @Nullable Float rmssdMs,
      List<@Nullable Float> rmssdTrend,
      @Nullable String quality,
      List<String> reasons,
      @Nullable Instant lastSeen,
      List<Badge> openAlerts) {}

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
      return new Row(id, null, null, new ArrayList<>(), null, List.of(), null, badges);
    }
    List<@Nullable Float> trend = new ArrayList<>();
    for (int at = Math.max(0, windows.size() - TREND_WINDOWS); at <= last; at++) {
      trend.add(WindowLog.orNull(windows.trustedRmssdMs(at)));
    }
    WindowPoint newest = windows.point(last);
    return new Row(
        id,
        newest.meanHrBpm(),
        trend.get(trend.size() - 1),
        trend,
        newest.quality(),
        newest.reasons(),
        newest.windowEnd(),
        badges);
  }

  Past past() {
    return new Past(
        IntStream.range(0, windows.size()).mapToObj(windows::point).toList(),
        Stream.concat(cleared.stream(), open.stream().map(AlertEpisode::raisedBy)).toList(),
        List.copyOf(days),
        windows.isTrimmed());
  }
}
