package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** A patient's kept beats: the recent ones in the state itself, the rest in archive pages. */
final class BeatStore {
  private static final long PAGE_MICROS = 600_000_000L;

  /** Room in a loaded log for the event that is about to be added. */
  private static final int SPARE_BEATS = 64;

  private static final int USUAL_PAGE_BEATS = 750;

  /** The beats of a range of pages, to be changed and saved back. */
  record Section(BeatLog log, long firstPage, long lastPage, Map<Long, Range> archived) {
    private boolean holds(long page, BeatLog beats, int from, int to) {
      Range stored = archived.get(page);
      return stored != null
          && stored.to - stored.from == to - from
          && beats.matches(from, to, log, stored.from);
    }
  }

  /** Where an archived page's beats are in a section's log, which may only be appended to. */
  record Range(int from, int to) {}

  private final Archive archive;
  private final NavigableSet<Long> pages = new TreeSet<>();
  private long firstRecentPage = Long.MIN_VALUE;
  private byte[] recent;
  private LastBeat last;

  BeatStore(TimelineState state, Archive archive) {
    this.archive = archive;
    recent = state.recent;
    last = state.last;
    ByteReader in = new ByteReader(state.older.pages());
    if (in.hasMore()) {
      firstRecentPage = in.signed();
      long page = 0;
      while (in.hasMore()) {
        page += in.signed();
        pages.add(page);
      }
    }
  }

  byte[] packPages() {
    ByteWriter out = new ByteWriter(pages.size() + 32).signed(firstRecentPage);
    long previous = 0;
    for (long page : pages) {
      out.signed(page - previous);
      previous = page;
    }
    return out.toArray();
  }

  byte[] recent() {
    return recent;
  }

  LastBeat last() {
    return last;
  }

  /** Tells whether no page of a log holds more beats or devices than the limits allow. */
  static boolean isWithinLimits(BeatLog log) {
    if (log.size() <= Timeline.MOST_BEATS_IN_TEN_MINUTES && log.hasOneDevice()) {
      return true;
    }
    long[] frontiers = log.frontiers();
    Set<String> devices = new HashSet<>();
    int first = 0;
    for (int i = 0; i < log.size(); i++) {
      if (pageOf(frontiers[i]) != pageOf(frontiers[first])) {
        first = i;
        devices.clear();
      }
      if (i == first || !log.device(i).equals(log.device(i - 1))) {
        devices.add(log.device(i));
      }
      if (i - first >= Timeline.MOST_BEATS_IN_TEN_MINUTES
          || devices.size() > Timeline.MOST_DEVICES_IN_TEN_MINUTES) {
        return false;
      }
    }
    return true;
  }

  /** Returns at least the beats from one time to another, with none between them left out. */
  Section load(long from, long to) {
    long firstPage = Math.min(pageOf(from), firstRecentPage);
    long lastPage = pageOf(to) >= firstRecentPage ? Long.MAX_VALUE : pageOf(to);
    Set<Long> wanted = pages.subSet(firstPage, true, lastPage, true);
    BeatLog log =
        new BeatLog(
            recent.length / PackedBeats.BYTES_PER_BEAT
                + wanted.size() * USUAL_PAGE_BEATS
                + SPARE_BEATS);
    Map<Long, Range> archived = new HashMap<>();
    for (long page : wanted) {
      int first = log.size();
      archive.read(page, log);
      archived.put(page, new Range(first, log.size()));
    }
    if (lastPage == Long.MAX_VALUE) {
      PackedBeats.unpack(recent, log);
    }
    return new Section(log, firstPage, lastPage, archived);
  }

  /** Replaces a section's beats. Whole pages before {@code recentFrom} move to the archive. */
  void save(Section section, BeatLog log, long recentFrom) {
    boolean withRecent = section.lastPage == Long.MAX_VALUE;
    if (withRecent) {
      firstRecentPage = Math.max(firstRecentPage, pageOf(recentFrom));
    }
    Set<Long> emptied = new HashSet<>(section.archived.keySet());
    long[] frontiers = log.frontiers();
    int first = 0;
    while (first < log.size() && pageIn(section, frontiers[first]) < firstRecentPage) {
      long page = pageIn(section, frontiers[first]);
      int next = first + 1;
      while (next < log.size() && pageIn(section, frontiers[next]) == page) {
        next++;
      }
      if (!section.holds(page, log, first, next)) {
        archive.put(page, log, first, next);
      }
      pages.add(page);
      emptied.remove(page);
      first = next;
    }
    for (long page : emptied) {
      pages.remove(page);
      archive.remove(page);
    }
    if (withRecent) {
      recent = PackedBeats.pack(log, first, log.size());
      last = first < log.size() ? LastBeat.of(log) : LastBeat.NONE;
    }
  }

  void forgetBefore(long time) {
    Set<Long> old = pages.headSet(pageOf(time));
    for (long page : old) {
      archive.remove(page);
    }
    old.clear();
  }

  /** Jitter may put a beat just outside the section that it came from. It stays in that section. */
  private static long pageIn(Section section, long time) {
    return Math.min(Math.max(pageOf(time), section.firstPage), section.lastPage);
  }

  static long pageOf(long time) {
    return Math.floorDiv(time, PAGE_MICROS);
  }
}
