package io.hrvstream.recordings.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Groups intervals for events. A batch ends when it is full, and before a gap. */
final class Batches {
  private final Supplier<Interval> intervals;
  private final int size;
  private int nextSize;
  private Interval waiting;

  /**
   * Begins with a batch that is filled to a share from 0 to 1, so that a fleet does not send all at
   * once.
   */
  Batches(Supplier<Interval> intervals, int size, double firstShare) {
    this.intervals = intervals;
    this.size = size;
    nextSize = 1 + (int) (firstShare * size);
    waiting = intervals.get();
  }

  List<Interval> next() {
    List<Interval> batch = new ArrayList<>();
    long reached = waiting.startMicros();
    while (batch.size() < nextSize && waiting.startMicros() == reached) {
      batch.add(waiting);
      reached = waiting.endMicros();
      waiting = intervals.get();
    }
    nextSize = size;
    return batch;
  }

  static long[] rrMicros(List<Interval> batch) {
    return batch.stream().mapToLong(Interval::rrMicros).toArray();
  }
}
