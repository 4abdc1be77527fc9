package io.hrvstream.operators.internal.daily;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.StoredForm;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** The days of one patient that can still change, oldest first, and their stored form. */
final class Days {
  static final StoredForm FORM = new StoredForm("days", 2);

  private final List<Day> days = new ArrayList<>();
  private final int storedSize;

  /** A day that was freed must not begin again at revision 0. */
  private long freedUntilMicros = Long.MIN_VALUE;

  Days(byte[] state) {
    storedSize = state.length;
    ByteReader in = new ByteReader(state);
    int version = FORM.version();
    if (in.hasMore()) {
      version = FORM.readVersion(in);
      freedUntilMicros = in.signed();
    }
    while (in.hasMore()) {
      days.add(new Day(in, version));
    }
  }

  byte[] pack() {
    ByteWriter out = FORM.writer(storedSize + 256).signed(freedUntilMicros);
    days.forEach(day -> day.write(out));
    return out.toArray();
  }

  List<Day> all() {
    return days;
  }

  boolean hasFreed(long micros) {
    return micros < freedUntilMicros;
  }

  /** Returns the day that holds an instant, which is begun in the given zone if it is new. */
  Day at(long micros, ZoneId zone) {
    int next = 0;
    while (next < days.size() && days.get(next).span().endMicros() <= micros) {
      next++;
    }
    DaySpan after = next < days.size() ? days.get(next).span() : null;
    if (after == null || after.startMicros() > micros) {
      DaySpan before = next > 0 ? days.get(next - 1).span() : null;
      days.add(next, new Day(DaySpan.of(micros, zone, before, after)));
    }
    return days.get(next);
  }

  /** Merges and frees what has ended by the given time, and tells whether there was any. */
  boolean freeUntil(long micros, BiPredicate<Long, Long> settled, SegmentObserver observer) {
    boolean changed = false;
    for (Day day : days) {
      changed |= day.settleUntil(micros, settled, observer);
    }
    while (!days.isEmpty() && days.get(0).endsBy(micros)) {
      freedUntilMicros = days.remove(0).span().endMicros();
      changed = true;
    }
    return changed;
  }
}
