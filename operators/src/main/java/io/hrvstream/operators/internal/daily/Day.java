package io.hrvstream.operators.internal.daily;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.DailySummary;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;

/** One patient's day: the segments that are merged for good, and those that may yet change. */
final class Day {
  private static final long SEGMENT_MICROS = DailyEngine.GRID.lengthMicros();

  private final DaySpan span;
  private final NavigableMap<Integer, byte[]> unsettled = new TreeMap<>();
  private BitSet settled = new BitSet();
  private byte[] merged;
  private int nextRevision;
  private boolean hasNews;
  private boolean complete;

  Day(DaySpan span) {
    this.span = span;
    merged = new Sums().pack();
  }

  Day(ByteReader in, int version) {
    UnaryOperator<byte[]> current = version == 1 ? Sums::upgraded : UnaryOperator.identity();
    span = DaySpan.read(in);
    nextRevision = in.count();
    int flags = in.count();
    hasNews = (flags & 1) != 0;
    complete = (flags & 2) != 0;
    settled = BitSet.valueOf(in.block());
    merged = current.apply(in.block());
    for (int left = in.count(); left > 0; left--) {
      unsettled.put(in.count(), current.apply(in.block()));
    }
  }

  void write(ByteWriter out) {
    span.write(out);
    out.unsigned(nextRevision).unsigned((hasNews ? 1 : 0) | (complete ? 2 : 0));
    out.block(settled.toByteArray()).block(merged).unsigned(unsettled.size());
    unsettled.forEach((position, sums) -> out.unsigned(position).block(sums));
  }

  DaySpan span() {
    return span;
  }

  /** Takes the present version of a segment, and tells whether anything has changed. */
  boolean put(long startMicros, Sums sums, boolean forGood, SegmentObserver observer) {
    int position = Math.toIntExact((startMicros - span.startMicros()) / SEGMENT_MICROS);
    if (settled.get(position)) {
      return false;
    }
    byte[] packed = sums.pack();
    byte[] before = unsettled.put(position, packed);
    boolean differs = !Arrays.equals(before, packed);
    if (differs && before != null) {
      observer.segment(startMicros, before, false);
    }
    hasNews |= differs;
    if (forGood) {
      settle(position, observer);
    } else if (differs) {
      observer.segment(startMicros, packed, false);
    }
    return differs || forGood;
  }

  /**
   * Merges the segments that have ended by the given time or are final, and tells whether there
   * were any.
   */
  boolean settleUntil(long micros, BiPredicate<Long, Long> isFinal, SegmentObserver observer) {
    int before = unsettled.size();
    long first = startOf(0);
    for (int position : List.copyOf(unsettled.keySet())) {
      long end = first + (position + 1) * SEGMENT_MICROS;
      if (end <= micros || isFinal.test(end - SEGMENT_MICROS, end)) {
        settle(position, observer);
      }
    }
    return unsettled.size() < before;
  }

  /** Tells whether the patient's time has passed the day's last segment. */
  boolean endsBy(long micros) {
    return DailyEngine.GRID.firstStartFrom(span.endMicros()) <= micros;
  }

  boolean isDue(long closedUntilMicros, boolean silent) {
    return endsBy(closedUntilMicros) ? hasNews || !complete : hasNews && silent;
  }

  DailySummary nextRevision(String patientId, long closedUntilMicros) {
    complete |= endsBy(closedUntilMicros);
    hasNews = false;
    Sums sums = new Sums().merge(merged);
    unsettled.values().forEach(sums::merge);
    DailySummary summary = DayFigures.of(sums);
    summary.setPatientId(patientId);
    summary.setDay(span.date().toString());
    summary.setTimeZone(span.zone());
    summary.setDayStart(Instant.ofEpochMilli(span.startMicros() / 1000));
    summary.setDayEnd(Instant.ofEpochMilli(span.endMicros() / 1000));
    summary.setRevision(nextRevision++);
    summary.setComplete(complete);
    return summary;
  }

  /** Puts the sums of the segments that may yet change into a map, by their start. */
  void unsettledInto(Map<Long, Sums> segments) {
    unsettled.forEach((position, sums) -> segments.put(startOf(position), new Sums().merge(sums)));
  }

  private long startOf(int position) {
    return DailyEngine.GRID.firstStartFrom(span.startMicros()) + position * SEGMENT_MICROS;
  }

  private void settle(int position, SegmentObserver observer) {
    byte[] sums = unsettled.remove(position);
    merged = new Sums().merge(merged).merge(sums).pack();
    observer.segment(startOf(position), sums, true);
    settled.set(position);
  }
}
