package io.hrvstream.jobs.internal.graph;

import io.hrvstream.services.internal.store.TableProgress;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;

/** Shows a table's progress as Flink's metrics, under the same names wherever the store runs. */
public final class StoreMetrics {
  private StoreMetrics() {}

  public static void of(
      TableProgress table,
      BiConsumer<String, Counter> counters,
      BiConsumer<String, Gauge<Long>> gauges) {
    counters.accept("postgres_records", new Reading(table::written));
    counters.accept("postgres_lost_records", new Reading(table::lost));
    gauges.accept("postgres_waiting", () -> table.isWaiting() ? 1L : 0L);
    gauges.accept("postgres_lag", table::lag);
    gauges.accept("postgres_pending_erasures", table::pendingErasures);
  }

  /** A count that is kept elsewhere. */
  private static final class Reading implements Counter {
    private final LongSupplier count;

    Reading(LongSupplier count) {
      this.count = count;
    }

    @Override
    public long getCount() {
      return count.getAsLong();
    }

    @Override
    public void inc() {
      inc(1);
    }

    @Override
    public void inc(long amount) {
      throw new UnsupportedOperationException("Only the store counts.");
    }

    @Override
    public void dec() {
      inc(-1);
    }

    @Override
    public void dec(long amount) {
      inc(-amount);
    }
  }
}
