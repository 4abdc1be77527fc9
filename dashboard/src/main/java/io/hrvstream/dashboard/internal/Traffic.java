package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.WindowResult;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How many results arrive, how late, and how many events are rejected. */
final class Traffic {
  private static final int RATE_SECONDS = 300;
  private static final int SHORTEST_RATE_SECONDS = 60;
  private static final int REJECTION_MINUTES = 60;
  private static final int MOST_REASONS = 100;
  private static final int DELAYS_KEPT = 1000;
  private static final Duration LIVE = Duration.ofMinutes(15);
  private static final Duration LONGEST_QUIET = Duration.ofSeconds(15);

  private final Instant started = Instant.now();
  private final Tally windows = new Tally(RATE_SECONDS);
  private final Tally beats = new Tally(RATE_SECONDS);
  private final Map<String, Tally> rejections = new TreeMap<>();
  private final Deque<Delay> delays = new ArrayDeque<>();
  private Instant firstWindow = Instant.MAX;
  private @Nullable Instant lastRecord;
  private @Nullable Instant lastWindow;
  private Instant firstBeats = Instant.MAX;
  private boolean entriesDenied;
  private boolean actionsDenied;
  private long alertsUnreadable;
  private Instant answered = Instant.MIN;
  private boolean catchingUp = true;

  private record Delay(Instant read, double seconds) {}

  record Status(
      Instant now,
      boolean connected,
      boolean catchingUp,
      @Nullable Instant lastRecordTime,
      @Nullable String profile,
      boolean history,
      int patients,
      long patientsDropped,
      int openAlerts,
      long alertsDropped,
      double windowsPerSecond,
      double beatsPerSecond,
      @Nullable Double delaySeconds,
      Map<String, Long> rejections,
      boolean entriesDenied,
      @Nullable Instant lastWindowTime,
      boolean actionsDenied,
      long alertsUnreadable) {}

  /** Sums over the last few ticks of a clock. */
  private static final class Tally {
    private final long[] ticks;
    private final double[] sums;

    Tally(int length) {
      ticks = new long[length];
      sums = new double[length];
    }

    void add(long tick, double amount) {
      int at = Math.floorMod(tick, ticks.length);
      if (tick >= ticks[at]) {
        sums[at] = amount + (tick == ticks[at] ? sums[at] : 0);
        ticks[at] = tick;
      }
    }

    double sum(long now) {
      return IntStream.range(0, ticks.length)
          .filter(at -> ticks[at] > now - ticks.length)
          .mapToDouble(at -> sums[at])
          .sum();
    }
  }

  synchronized void result(Instant arrival) {
    if (lastRecord == null || arrival.isAfter(lastRecord)) {
      lastRecord = arrival;
    }
  }

  /** Counts a window, of which a share is new: windows overlap, and a beat must count once. */
  synchronized void window(WindowResult window, double newShare, Instant arrival) {
    firstWindow = arrival.isBefore(firstWindow) ? arrival : firstWindow;
    windows.add(arrival.getEpochSecond(), 1);
    Instant now = Instant.now();
    Instant end = window.getWindowEnd();
    // Beats count when they happened, or an upload would look like a far larger fleet.
    Instant happened = end.isBefore(arrival) ? end : arrival;
    if (happened.isAfter(now.minusSeconds(RATE_SECONDS))) {
      beats.add(happened.getEpochSecond(), window.getBeats() * newShare);
      Instant began =
          happened.minusMillis(
              Math.round(
                  newShare
                      * window.getCoverage()
                      * (double) Duration.between(window.getWindowStart(), end).toMillis()));
      firstBeats = began.isBefore(firstBeats) ? began : firstBeats;
    }
    if (newShare > 0 && end.isAfter(started) && end.isAfter(now.minus(LIVE)) && !end.isAfter(now)) {
      delays.add(new Delay(now, Duration.between(end, now).toMillis() / 1000.0));
      if (delays.size() > DELAYS_KEPT) {
        delays.remove();
      }
    }
  }

  /**
   * Notes a window of any profile. Only those show that the job commits, since alerts are written
   * at once.
   */
  synchronized void committed(Instant arrival) {
    if (lastWindow == null || arrival.isAfter(lastWindow)) {
      lastWindow = arrival;
    }
  }

  synchronized void entriesDenied(boolean denied) {
    entriesDenied = denied;
  }

  synchronized void actionsDenied(boolean denied) {
    actionsDenied = denied;
  }

  synchronized void alertUnreadable() {
    alertsUnreadable++;
  }

  synchronized void rejection(String reason, Instant arrival) {
    rejections
        .computeIfAbsent(
            rejections.size() < MOST_REASONS ? reason : "other",
            key -> new Tally(REJECTION_MINUTES))
        .add(arrival.getEpochSecond() / 60, 1);
  }

  synchronized void answered(boolean behind) {
    answered = Instant.now();
    catchingUp = behind;
  }

  synchronized Status status(LatestResults.Counts fleet, long clearedDropped, boolean history) {
    Instant now = Instant.now();
    long second = now.getEpochSecond();
    Map<String, Long> rejected = new TreeMap<>();
    rejections.forEach((reason, tally) -> rejected.put(reason, Math.round(tally.sum(second / 60))));
    rejected.values().removeIf(count -> count == 0);
    delays.removeIf(delay -> delay.read().isBefore(now.minusSeconds(RATE_SECONDS)));
    return new Status(
        now,
        answered.isAfter(now.minus(LONGEST_QUIET)),
        catchingUp,
        lastRecord,
        fleet.profile(),
        history,
        fleet.patients(),
        fleet.patientsDropped(),
        fleet.openAlerts(),
        fleet.alertsDropped() + clearedDropped,
        windows.sum(second) / secondsSince(firstWindow, now),
        beats.sum(second) / secondsSince(firstBeats, now),
        PatientView.median(delays.stream().mapToDouble(Delay::seconds).toArray()),
        rejected,
        entriesDenied,
        lastWindow,
        actionsDenied,
        alertsUnreadable);
  }

  private static double secondsSince(Instant first, Instant now) {
    return Math.min(
        RATE_SECONDS,
        Math.max(SHORTEST_RATE_SECONDS, now.getEpochSecond() - first.getEpochSecond()));
  }
}
