package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is held of one patient. The fleet's lock guards it. */
final class Patient {
  private static final int TREND_WINDOWS = 20;

  /** An older night says nothing of how the patient is now. */
  private static final Duration RECENT_NIGHT = Duration.ofDays(3);

  /** A live window ends within this of its arrival. */
  private static final long ON_TIME_MILLIS = Duration.ofMinutes(2).toMillis();

  final String id;
  final List<Alert> open = new ArrayList<>(0);

  final List<DailySummary> days = new ArrayList<>(0);
  private final List<NightlySummary> nights = new ArrayList<>(0);
  WindowLog windows = new WindowLog();
  long heardAtMillis;
  boolean hadAlert;
  Entry entry;

  /** Whether a live window has come since the last one from the future. */
  private boolean live;

  /**
   * A patient's line in the fleet view. Its trends hold the newest window's sensor and settings
   * alone.
   */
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
      List<@Nullable Float> rmssdHighTrend,
      @Nullable String status,
      @Nullable Instant pausedUntil,
      @Nullable String timeZone,
      Map<String, String> labels,
      @Nullable NightlySummary lastNight) {}

  record Badge(String rule, String severity) {}

  Patient(String id, Entry entry) {
    this.id = id;
    this.entry = entry;
  }

  boolean hasResults() {
    return windows.size() > 0 || hadAlert || !days.isEmpty() || !nights.isEmpty();
  }

  void noteWindow(long endMillis, long arrivalMillis) {
    if (endMillis > arrivalMillis + ON_TIME_MILLIS) {
      live = false;
    } else if (endMillis >= arrivalMillis - ON_TIME_MILLIS) {
      live = true;
    }
  }

  /**
   * Returns the place of the window that the row shows, or -1. It passes over windows from the
   * future once live ones come again, or a stray stamp would hold the row until its time has come.
   */
  int newest() {
    int at = windows.size() - 1;
    if (live) {
      while (at > 0 && windows.endMillis(at) > heardAtMillis + ON_TIME_MILLIS) {
        at--;
      }
    }
    return at;
  }

  /** Returns when the last beat was, for a patient who has a window. */
  long lastBeatMillis(Instant now) {
    int last = newest();
    int before = last - 1;
    while (before >= 0 && windows.startMillis(before) == windows.startMillis(last)) {
      before--;
    }
    return LastBeat.millis(
        windows.span(last), before < 0 ? null : windows.span(before), now.toEpochMilli());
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
    if (nights.size() > most) {
      nights.subList(0, nights.size() - most).clear();
    }
  }

  /** A job on fresh state counts revisions from 0 again, and may have seen only part of a night. */
  void put(NightlySummary night, int most) {
    nights.removeIf(
        old ->
            old.getNight().equals(night.getNight())
                && (night.getRevision() > old.getRevision()
                    || night.getAnalyzedTimeS() >= old.getAnalyzedTimeS()));
    if (nights.stream().noneMatch(old -> old.getNight().equals(night.getNight()))) {
      nights.add(night);
      nights.sort(Comparator.comparing(NightlySummary::getNight));
      keepNewestDays(most);
    }
  }

  private @Nullable NightlySummary lastNight(Instant now) {
    NightlySummary last = nights.isEmpty() ? null : nights.get(nights.size() - 1);
    return last == null || last.getNightEnd().isBefore(now.minus(RECENT_NIGHT)) ? null : last;
  }

  /** Returns where the last night lay in its usual range, which runs from 0 to 1, or NaN. */
  double placeInRange(Instant now) {
    NightlySummary night = lastNight(now);
    if (night == null || !night.getQuality().equals("good")) {
      return Double.NaN;
    }
    Double rmssd = night.getRmssdMs();
    Double low = night.getUsualLowMs();
    Double high = night.getUsualHighMs();
    return rmssd == null || low == null || high == null
        ? Double.NaN
        : Math.log(rmssd / low) / Math.log(high / low);
  }

  Row row(Instant now) {
    List<Badge> badges =
        open.stream()
            .sorted(Comparator.comparingInt(alert -> -urgency(alert)))
            .map(alert -> new Badge(alert.getRule(), alert.getSeverity()))
            .toList();
    int last = newest();
    List<WindowPoint> recent =
        points(Math.max(0, last + 1 - TREND_WINDOWS), last + 1).stream()
            .filter(each -> each.settingsId().equals(windows.verdict(last).settingsId()))
            .toList();
    Optional<WindowPoint> newest = last < 0 ? Optional.empty() : Optional.of(windows.point(last));
    Entry present = entry.at(now);
    return new Row(
        id,
        newest.map(WindowPoint::meanHrBpm).orElse(null),
        newest.map(WindowPoint::trustedRmssdMs).orElse(null),
        trend(recent, WindowPoint::trustedRmssdMs),
        newest.map(WindowPoint::quality).orElse(null),
        newest.map(WindowPoint::reasons).orElse(List.of()),
        last < 0 ? null : Instant.ofEpochMilli(lastBeatMillis(now)),
        badges,
        newest.map(WindowPoint::sensor).orElse(null),
        newest.map(WindowPoint::deviceId).orElse(null),
        newest.map(WindowPoint::rmssdLowMs).orElse(null),
        newest.map(WindowPoint::rmssdHighMs).orElse(null),
        newest.map(WindowPoint::timingNoiseMs).orElse(null),
        trend(recent, WindowPoint::rmssdLowMs),
        trend(recent, WindowPoint::rmssdHighMs),
        present.status(),
        present.pausedUntil(),
        present.timeZone(),
        present.labels(),
        lastNight(now));
  }

  private static List<@Nullable Float> trend(
      List<WindowPoint> recent, Function<WindowPoint, @Nullable Float> value) {
    List<@Nullable Float> trend = new ArrayList<>();
    for (WindowPoint window : recent) {
      trend.add(window.kind() == recent.get(recent.size() - 1).kind() ? value.apply(window) : null);
    }
    return trend;
  }

  private List<WindowPoint> points(int first, int end) {
    return IntStream.range(first, end).mapToObj(windows::point).toList();
  }

  /** Returns its windows, days and nights. The worklist has its episodes. */
  Past past() {
    return new Past(
        points(0, windows.size()),
        List.of(),
        List.copyOf(days),
        List.copyOf(nights),
        windows.isTrimmed());
  }
}
