package io.hrvstream.services.internal.store;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** How far one table has come. Its own thread writes this, and any may read it. */
public final class TableProgress {
  final AtomicLong written = new AtomicLong();
  final AtomicLong lost = new AtomicLong();

  /** The next offsets, up to which the rows are committed. */
  volatile Map<TopicPartition, Long> offsets = Map.of();

  /** Where the partitions ended when they were last asked. */
  volatile Map<TopicPartition, Long> ends = Map.of();

  volatile @Nullable Trouble trouble;

  /** The {@link System#nanoTime} up to which every erasure is done or pending. */
  volatile long entriesHeededNanos = System.nanoTime();

  volatile PendingErasures pending = PendingErasures.NONE;

  /** Whether the store runs without this table, for want of it, its topic or a right. */
  volatile boolean leftOut;

  private final ResultTable table;

  TableProgress(ResultTable table) {
    this.table = table;
  }

  /** Returns the table's name in SQL. */
  public String table() {
    return table.sqlName();
  }

  /** Returns how many records were written, repeats and revisions included. */
  public long written() {
    return written.get();
  }

  /** Returns how many records were unfit for a row, or deleted before they were read. */
  public long lost() {
    return lost.get();
  }

  /** Returns how many erased patients still have rows, which the store cannot delete. */
  public long pendingErasures() {
    return pending.patients();
  }

  public boolean isWaiting() {
    return trouble != null;
  }

  /** Returns about how many records of the topic have no row yet. */
  public long lag() {
    return recordsBefore(ends);
  }

  boolean hasReached(Map<TopicPartition, Long> wanted, long entriesNanos) {
    return leftOut || (entriesHeededNanos - entriesNanos > 0 && recordsBefore(wanted) == 0);
  }

  private long recordsBefore(Map<TopicPartition, Long> wanted) {
    Map<TopicPartition, Long> next = offsets;
    return wanted.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - next.getOrDefault(end.getKey(), 0L)))
        .sum();
  }
}
