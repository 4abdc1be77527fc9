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

  /** Returns how many records were skipped, or deleted before they were read. */
  public long lost() {
    return lost.get();
  }

  public boolean isWaiting() {
    return trouble != null;
  }

  /** Returns about how many records of the topic have no row yet. */
  public long lag() {
    return recordsBefore(ends);
  }

  long recordsBefore(Map<TopicPartition, Long> wanted) {
    Map<TopicPartition, Long> next = offsets;
    return wanted.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - next.getOrDefault(end.getKey(), 0L)))
        .sum();
  }
}
