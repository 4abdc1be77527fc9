package io.hrvstream.analysis.series;

import java.util.Arrays;
import java.util.Objects;

/**
 * Beat-to-beat intervals in the order of the beats, each with the time at which it ended.
 *
 * <p>Times and intervals are whole microseconds, so that a file and the events made from it give
 * identical numbers. Instances are immutable, and slices share their arrays.
 */
public final class IntervalSeries {
  /** A longer interval is kept in the series but analysed as a gap. */
  public static final long LONGEST_INTERVAL_MICROS = 3_000_000;

  private static final Activity[] ACTIVITIES = Activity.values();

  private static final Validity[] VALIDITIES = Validity.values();

  private static final int IN_SEQUENCE = 1 << 6;

  private final long[] endMicros;
  private final long[] rrMicros;
  private final boolean[] afterGap;

  /** The activity in the low four bits, the validity in the next two, and then IN_SEQUENCE. */
  private final byte[] marks;

  private final Source[] sources;
  private final int offset;
  private final int size;

  private IntervalSeries(Builder built) {
    endMicros = built.endMicros;
    rrMicros = built.rrMicros;
    afterGap = built.afterGap;
    marks = built.marks;
    sources = built.sources;
    offset = 0;
    size = built.size;
  }

  private IntervalSeries(IntervalSeries whole, int offset, int size) {
    endMicros = whole.endMicros;
    rrMicros = whole.rrMicros;
    afterGap = whole.afterGap;
    marks = whole.marks;
    sources = whole.sources;
    this.offset = offset;
    this.size = size;
  }

  /** Returns consecutive intervals that begin with a beat at time zero. */
  public static IntervalSeries ofMillis(double... rrMillis) {
    Builder builder = builder(rrMillis.length);
    long end = 0;
    for (double millis : rrMillis) {
      if (!Double.isFinite(millis)) {
        throw new IllegalArgumentException("An interval must be a number, not " + millis + ".");
      }
      long rr = Math.round(millis * 1000);
      end += rr;
      builder.add(end, rr, false, Activity.UNKNOWN);
    }
    return builder.build();
  }

  /** Returns a builder with room for the expected number of intervals. It grows if need be. */
  public static Builder builder(int expectedSize) {
    return new Builder(expectedSize);
  }

  public int size() {
    return size;
  }

  /** Returns when an interval ended, in microseconds since the epoch. */
  public long endMicros(int index) {
    return endMicros[at(index)];
  }

  public long rrMicros(int index) {
    return rrMicros[at(index)];
  }

  /** Tells whether beats are missing between this interval and the one before. Never the first. */
  public boolean afterGap(int index) {
    return afterGap[at(index)] && index > 0;
  }

  /**
   * Tells whether the device's sequence numbers show that no beat was lost between this interval
   * and the one before, whatever their end times. Never the first.
   */
  public boolean inSequence(int index) {
    return (marks[at(index)] & IN_SEQUENCE) != 0 && index > 0;
  }

  public Activity activity(int index) {
    return ACTIVITIES[marks[at(index)] & 15];
  }

  public Validity validity(int index) {
    return VALIDITIES[(marks[at(index)] >> 4) & 3];
  }

  public Source source(int index) {
    return sources[at(index)];
  }

  /** Returns the intervals that end in {@code [from, to)}. End times must be in ascending order. */
  public IntervalSeries slice(long fromMicros, long toMicros) {
    int first = firstEndingFrom(fromMicros);
    int count = Math.max(0, firstEndingFrom(toMicros) - first);
    return new IntervalSeries(this, first, count);
  }

  private int firstEndingFrom(long timeMicros) {
    int low = offset;
    int high = offset + size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (endMicros[middle] < timeMicros) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int at(int index) {
    return offset + Objects.checkIndex(index, size);
  }

  /** Collects intervals, oldest first. Not thread-safe. */
  public static final class Builder {
    private long[] endMicros;
    private long[] rrMicros;
    private boolean[] afterGap;
    private byte[] marks;
    private Source[] sources;
    private Source source = Source.UNSTATED;
    private int size;

    private Builder(int capacity) {
      endMicros = new long[capacity];
      rrMicros = new long[capacity];
      afterGap = new boolean[capacity];
      marks = new byte[capacity];
      sources = new Source[capacity];
    }

    /** Sets where the intervals come from that are added after this call. */
    public Builder from(Source next) {
      source = next;
      return this;
    }

    /** Adds the interval of {@code rr} microseconds that ended at {@code end}. */
    public Builder add(long end, long rr, boolean followsGap, Activity activity) {
      return add(end, rr, followsGap, activity, Validity.UNSTATED);
    }

    /** Adds an interval with the device's verdict on it. */
    public Builder add(
        long end, long rr, boolean followsGap, Activity activity, Validity validity) {
      if (rr <= 0) {
        throw new IllegalArgumentException("Interval " + (size + 1) + " is not positive.");
      }
      if (size == endMicros.length) {
        int capacity = Math.max(16, 2 * size);
        endMicros = Arrays.copyOf(endMicros, capacity);
        rrMicros = Arrays.copyOf(rrMicros, capacity);
        afterGap = Arrays.copyOf(afterGap, capacity);
        marks = Arrays.copyOf(marks, capacity);
        sources = Arrays.copyOf(sources, capacity);
      }
      endMicros[size] = end;
      rrMicros[size] = rr;
      afterGap[size] = followsGap;
      marks[size] = code(activity, validity);
      sources[size] = source;
      size++;
      return this;
    }

    /** Says that the interval added last has the sequence number after that of the one before. */
    public Builder inSequence() {
      if (size == 0) {
        throw new IllegalStateException("Add an interval before saying that it is in sequence.");
      }
      marks[size - 1] = (byte) (marks[size - 1] | IN_SEQUENCE);
      return this;
    }

    public IntervalSeries build() {
      return new IntervalSeries(this);
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this process.
    private static byte code(Activity activity, Validity validity) {
      return (byte) (activity.ordinal() | validity.ordinal() << 4);
    }
  }
}
