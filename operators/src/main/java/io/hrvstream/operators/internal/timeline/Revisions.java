package io.hrvstream.operators.internal.timeline;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Which revision of each window was emitted last, and whether it has gained beats since.
 *
 * <p>Only exceptions are listed. An unlisted window that is closed and holds beats was emitted as
 * revision 0, and an unlisted one that is open was never emitted.
 */
final class Revisions {
  static final int NOT_EMITTED = -1;
  private static final long MICROS_PER_SECOND = 1_000_000;

  /** A window, in microseconds that are whole seconds. */
  record Window(long start, long end) {
    static final Comparator<Window> BY_END =
        Comparator.comparingLong(Window::end).thenComparingLong(Window::start);
  }

  private record Entry(int revision, boolean stale) {}

  private final NavigableMap<Window, Entry> entries = new TreeMap<>(Window.BY_END);

  static Revisions unpack(byte[] packed) {
    Revisions result = new Revisions();
    ByteReader in = new ByteReader(packed);
    long end = 0;
    while (in.hasMore()) {
      end += in.signed() * MICROS_PER_SECOND;
      Window window = new Window(end - in.unsigned() * MICROS_PER_SECOND, end);
      long value = in.signed();
      result.entries.put(window, new Entry((int) (value >> 1), (value & 1) != 0));
    }
    return result;
  }

  byte[] pack() {
    ByteWriter out = new ByteWriter(8 * entries.size());
    long end = 0;
    for (Map.Entry<Window, Entry> each : entries.entrySet()) {
      Window window = each.getKey();
      out.signed((window.end - end) / MICROS_PER_SECOND);
      out.unsigned((window.end - window.start) / MICROS_PER_SECOND);
      out.signed(2L * each.getValue().revision + (each.getValue().stale ? 1 : 0));
      end = window.end;
    }
    return out.toArray();
  }

  boolean lists(Window window) {
    return entries.containsKey(window);
  }

  boolean listsAnyEndingAfter(long time) {
    return !entries.isEmpty() && entries.lastKey().end > time;
  }

  /** Notes that a window gained beats. Its last revision is the one given unless it is listed. */
  void markStale(Window window, int revision) {
    entries.merge(window, new Entry(revision, true), (old, given) -> new Entry(old.revision, true));
  }

  /** Tells whether an open or listed window has beats that no revision of it has shown. */
  boolean hasNews(Window window) {
    Entry entry = entries.get(window);
    return entry == null || entry.stale;
  }

  /** Notes that an open or listed window is being emitted, and returns its revision. */
  int next(Window window) {
    Entry entry = entries.get(window);
    int revision = entry == null ? 0 : entry.revision + 1;
    entries.put(window, new Entry(revision, false));
    return revision;
  }

  /** Returns the closed windows that wait for a revision, by their ends. */
  List<Window> pending(long closedUntil) {
    List<Window> pending = new ArrayList<>();
    for (Map.Entry<Window, Entry> each : entries.entrySet()) {
      if (each.getValue().stale && each.getKey().end <= closedUntil) {
        pending.add(each.getKey());
      }
    }
    return pending;
  }

  /** Unlists closed windows that are no exception, or that can gain no more beats. */
  void tidy(long closedUntil, Predicate<Window> isFinal) {
    entries
        .entrySet()
        .removeIf(
            each ->
                !each.getValue().stale
                    && each.getKey().end <= closedUntil
                    && (each.getValue().revision == 0 || isFinal.test(each.getKey())));
  }
}
