package io.hrvstream.operators;

import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.timeline.EventBeats;
import io.hrvstream.schemas.Beats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A heart's true beats, from which tests cut events and work out the windows to expect. */
public final class Trace {
  public static final long SECOND = 1_000_000;
  public static final long MINUTE = 60 * SECOND;

  /** 2026-03-01T08:00:00Z. */
  public static final long START = 1_772_352_000L * SECOND;

  private final long[] ends;
  private final long[] rr;
  private final boolean[] lost;
  private String patient = "p";
  private String device = "";
  private boolean numbered;

  private Trace(long[] ends, long[] rr) {
    this.ends = ends;
    this.rr = rr;
    this.lost = new boolean[rr.length];
  }

  public static Trace of(long seed, long start, long minutes) {
    Random random = new Random(seed);
    long mean = 500_000 + random.nextInt(600_000);
    int size = (int) (minutes * MINUTE / mean);
    long[] ends = new long[size];
    long[] rr = new long[size];
    long end = start;
    for (int i = 0; i < size; i++) {
      rr[i] = mean + Math.round(30_000 * Math.sin(i * 1.3) + 10_000 * random.nextGaussian());
      end += rr[i];
      ends[i] = end;
    }
    return new Trace(ends, rr);
  }

  public Trace numbered(boolean value) {
    numbered = value;
    return this;
  }

  public Trace patient(String value) {
    patient = value;
    return this;
  }

  public Trace device(String value) {
    device = value;
    return this;
  }

  /** Marks beats that the device never sends. */
  public Trace lose(int from, int to) {
    Arrays.fill(lost, from, Math.min(to, size()), true);
    return this;
  }

  public int size() {
    return rr.length;
  }

  public int indexAt(long micros) {
    int found = Arrays.binarySearch(ends, micros);
    return found >= 0 ? found : -found - 1;
  }

  public List<Beats> events(int batch) {
    return events(0, size(), batch);
  }

  /** Cuts beats {@code [from, to)} into events of up to {@code batch}, leaving out the lost. */
  public List<Beats> events(int from, int to, int batch) {
    List<Beats> events = new ArrayList<>();
    int first = from;
    while (first < to) {
      int next = first;
      while (next < to && next - first < batch && !lost[next]) {
        next++;
      }
      if (next > first) {
        long sequence = numbered ? first : Beats.NO_SEQUENCE;
        long[] intervals = Arrays.copyOfRange(rr, first, next);
        events.add(new Beats(patient, ends[next - 1], intervals, sequence, device, ""));
      }
      first = Math.max(next, first + 1);
    }
    return events;
  }

  public IntervalSeries series() {
    IntervalSeries.Builder series = IntervalSeries.builder(size());
    for (int i = 0; i < size(); i++) {
      if (!lost[i]) {
        series.add(ends[i], rr[i], i > 0 && lost[i - 1], Activity.UNKNOWN);
      }
    }
    return series.build();
  }

  /** Returns the content of every window that holds a beat, by its start and end. */
  public Map<String, String> windows(List<WindowGrid> grids) {
    IntervalSeries series = series();
    Map<String, String> windows = new TreeMap<>();
    for (WindowGrid grid : grids) {
      long start = grid.firstStartEndingAfter(ends[0]);
      for (; start <= ends[size() - 1]; start += grid.stepMicros()) {
        IntervalSeries beats = series.slice(start, start + grid.lengthMicros());
        if (beats.size() > 0) {
          windows.put(name(start, start + grid.lengthMicros()), content(beats));
        }
      }
    }
    return windows;
  }

  public static String name(long start, long end) {
    return (start - START) / SECOND + ".." + (end - START) / SECOND;
  }

  public static String content(IntervalSeries beats) {
    long hash = 0;
    List<Integer> gaps = new ArrayList<>();
    for (int i = 0; i < beats.size(); i++) {
      hash = 31 * (31 * hash + beats.endMicros(i)) + beats.rrMicros(i);
      if (beats.afterGap(i)) {
        gaps.add(i);
      }
    }
    return beats.size() + " beats, gaps " + gaps + ", hash " + hash;
  }

  public static Beats shifted(Beats event, long micros) {
    return EventBeats.at(event, event.timeMicros() + micros);
  }
}
