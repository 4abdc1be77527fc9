package io.hrvstream.operators.internal.daily;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.NightlySummary;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A night that can still change. It keeps the sums of its settled segments. */
final class Night {
  private static final long HOUR_MICROS = 3_600_000_000L;

  /** Sleep that is taken up again within this is the same sleep. */
  private static final long LONGEST_WAKING_MICROS = 3 * HOUR_MICROS;

  /** Shorter sleep is a nap, and gives way to the night hours. */
  private static final long LEAST_SLEEP_MICROS = 2 * HOUR_MICROS;

  /** A night has ended when the patient has been awake for this long. */
  private static final long AWAKE_MICROS = HOUR_MICROS / 2;

  final NightSpan span;

  /** Whether a segment has changed since the night was last looked at for a record. */
  boolean hasNews;

  private final NightStretch hours;
  private final List<NightStretch> sleeps = new ArrayList<>();
  private int nextRevision;
  private int lastContent;

  Night(NightSpan span) {
    this.span = span;
    hours = new NightStretch(span.fromMicros(), span.toMicros());
  }

  Night(ByteReader in, ZoneId usualZone) {
    this(NightSpan.read(in, usualZone));
    hasNews = in.count() == 1;
    nextRevision = in.count();
    lastContent = (int) in.signed();
    hours.readSums(in);
    for (int left = in.count(); left > 0; left--) {
      sleeps.add(NightStretch.readSleep(in));
    }
  }

  void write(ByteWriter out, ZoneId usualZone) {
    span.write(out, usualZone);
    out.unsigned(hasNews ? 1 : 0).unsigned(nextRevision).signed(lastContent);
    hours.writeSums(out);
    out.unsigned(sleeps.size());
    sleeps.forEach(sleep -> sleep.writeSleep(out));
  }

  Night copy() {
    ByteWriter out = new ByteWriter(256);
    write(out, span.zone());
    return new Night(new ByteReader(out.toArray()), span.zone());
  }

  /** Adds a segment, unless it is not this night's. */
  void add(long startMicros, Sums segment) {
    if (span.takesInHours(startMicros, segment)) {
      hours.add(segment);
    }
    if (segment.get(Sum.ASLEEP) > 0 && span.takesSleepAt(startMicros)) {
      NightStretch sleep =
          new NightStretch(startMicros, startMicros + DailyEngine.GRID.lengthMicros());
      sleep.add(segment);
      List<NightStretch> near =
          sleeps.stream()
              .filter(
                  other ->
                      other.startMicros - sleep.endMicros <= LONGEST_WAKING_MICROS
                          && sleep.startMicros - other.endMicros <= LONGEST_WAKING_MICROS)
              .toList();
      near.forEach(sleep::join);
      sleeps.removeAll(near);
      sleeps.add(sleep);
    }
  }

  /** Returns what counts as the night: the longest sleep, or else the night hours. */
  NightStretch stretch() {
    return sleeps.stream()
        .max(
            Comparator.comparingLong(NightStretch::wearMicros)
                .thenComparingLong(sleep -> -sleep.startMicros))
        .filter(sleep -> sleep.wearMicros() >= LEAST_SLEEP_MICROS || hours.isEmpty())
        .orElse(hours);
  }

  boolean hasEndedBy(long micros) {
    return DailyEngine.GRID.firstStartFrom(span.toMicros()) <= micros
        && sleeps.stream().allMatch(sleep -> sleep.endMicros + AWAKE_MICROS <= micros);
  }

  boolean wasPublished() {
    return nextRevision > 0;
  }

  /** Gives a summary the next revision, unless it says what the last one said. */
  boolean revise(NightlySummary summary) {
    int content = summary.toString().hashCode();
    if (wasPublished() && content == lastContent) {
      return false;
    }
    lastContent = content;
    summary.setRevision(nextRevision++);
    return true;
  }
}
