package io.hrvstream.operators.internal.daily;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A date and the time {@code [start, end)} that it stands for, in whole seconds. */
record DaySpan(LocalDate date, String zone, long startMicros, long endMicros) {
  private static final long MICROS_PER_SECOND = 1_000_000;

  /**
   * Returns the day of an instant that lies between two stored days. If those are of another zone,
   * it stretches or shrinks to meet them, so that no date and no instant comes twice.
   */
  static DaySpan of(long micros, ZoneId zone, @Nullable DaySpan before, @Nullable DaySpan after) {
    Instant instant = Instant.ofEpochSecond(Math.floorDiv(micros, MICROS_PER_SECOND));
    LocalDate date = LocalDate.ofInstant(instant, zone);
    if (before != null && !date.isAfter(before.date)) {
      date = before.date.plusDays(1);
    } else if (after != null && !date.isBefore(after.date)) {
      date = after.date.minusDays(1);
    }
    long start = midnightMicros(date, zone);
    long end = midnightMicros(date.plusDays(1), zone);
    if (before != null && (before.endMicros > start || before.date.plusDays(1).equals(date))) {
      start = before.endMicros;
    }
    if (after != null && (after.startMicros < end || after.date.minusDays(1).equals(date))) {
      end = after.startMicros;
    }
    return new DaySpan(date, zone.getId(), start, end);
  }

  static DaySpan read(ByteReader in) {
    LocalDate date = LocalDate.ofEpochDay(in.signed());
    String zone = in.text();
    long start = in.signed() * MICROS_PER_SECOND;
    return new DaySpan(date, zone, start, start + in.unsigned() * MICROS_PER_SECOND);
  }

  void write(ByteWriter out) {
    out.signed(date.toEpochDay()).text(zone).signed(startMicros / MICROS_PER_SECOND);
    out.unsigned((endMicros - startMicros) / MICROS_PER_SECOND);
  }

  private static long midnightMicros(LocalDate date, ZoneId zone) {
    return date.atStartOfDay(zone).toEpochSecond() * MICROS_PER_SECOND;
  }
}
