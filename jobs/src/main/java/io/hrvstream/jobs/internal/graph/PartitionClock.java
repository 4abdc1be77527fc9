package io.hrvstream.jobs.internal.graph;

import io.hrvstream.operators.ArrivedRecord;
import org.jspecify.annotations.Nullable;

/** The arrival time up to which one partition has been read. */
final class PartitionClock {
  /** Where producers set the stamps, only the earliest of so many records moves the clock. */
  static final int PRODUCER_STAMPS_PER_STEP = 64;

  /**
   * What a probe saw of a partition.
   *
   * @param end the offset after the last record that a reader can get
   * @param written the offset after the last that has arrived. It is higher while a transaction is
   *     open, and the clock then waits for that to end
   * @param timeMillis a time at which no later record had arrived
   */
  record End(long end, long written, long timeMillis) {}

  /** Hears of offsets, from one up to but not including another, that gave no record. */
  interface Gaps {
    void passedOver(long from, long to);
  }

  private final Gaps gaps;
  private long position;
  private long millis;
  private @Nullable End firstEnd;
  private @Nullable End awaitedEnd;
  private long earliestStamp = Long.MAX_VALUE;
  private int stampsSeen;

  /**
   * @param position the next offset to be read, or a negative number if that is not known
   * @param millis a time that no record is to precede
   */
  PartitionClock(long position, long millis, Gaps gaps) {
    this.gaps = gaps;
    this.position = position;
    this.millis = millis;
  }

  long millis() {
    return millis;
  }

  long position() {
    return position;
  }

  /** Tells whether everything is read that the partition held when it was first probed. */
  boolean passedFirstEnd() {
    return firstEnd != null && position >= firstEnd.end;
  }

  /** Notes a record, and returns its arrival time, which is never behind the clock. */
  long read(ArrivedRecord record) {
    long stamp = record.arrivalMillis();
    if (record.brokerStamped()) {
      millis = Math.max(millis, stamp);
    } else {
      long now = System.currentTimeMillis();
      if (stamp <= now) {
        noteProducerStamp(stamp);
      }
      stamp = Math.min(stamp, now);
    }
    long arrival = Math.max(millis, stamp);
    passOver(record.offset());
    moveTo(record.offset() + 1);
    return arrival;
  }

  /** Notes that no record is left to read before an offset. */
  void skipTo(long offset) {
    passOver(offset);
    moveTo(offset);
  }

  private void passOver(long offset) {
    if (position >= 0 && offset > position) {
      gaps.passedOver(position, offset);
    }
  }

  private void moveTo(long offset) {
    position = Math.max(position, offset);
    if (awaitedEnd != null && position >= awaitedEnd.written) {
      millis = Math.max(millis, awaitedEnd.timeMillis);
      awaitedEnd = null;
    }
  }

  /** Moves the clock to the time of a probe as soon as the end that it saw is reached. */
  void probed(End end) {
    if (firstEnd == null) {
      firstEnd = end;
    }
    if (awaitedEnd == null || position >= end.written) {
      awaitedEnd = end;
    }
    moveTo(position);
  }

  private void noteProducerStamp(long stamp) {
    earliestStamp = Math.min(earliestStamp, stamp);
    if (++stampsSeen == PRODUCER_STAMPS_PER_STEP) {
      millis = Math.max(millis, earliestStamp);
      earliestStamp = Long.MAX_VALUE;
      stampsSeen = 0;
    }
  }
}
