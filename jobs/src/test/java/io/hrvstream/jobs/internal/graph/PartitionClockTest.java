package io.hrvstream.jobs.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.operators.ArrivedRecord;
import org.junit.jupiter.api.Test;

class PartitionClockTest {
  private final PartitionClock clock = new PartitionClock(0, Long.MIN_VALUE, (from, to) -> {});

  @Test
  void aPartitionWithoutTrafficKeepsUpWithTheProbes() {
    clock.probed(new PartitionClock.End(0, 0, 5000));
    assertThat(clock.millis()).isEqualTo(5000);
    assertThat(clock.passedFirstEnd()).isTrue();
  }

  @Test
  void aBacklogHoldsTheClockAtTheArrivalOfWhatWasRead() {
    clock.probed(new PartitionClock.End(2, 2, 3_600_000));
    clock.read(record(0, 1000, true));
    assertThat(clock.millis()).isEqualTo(1000);
    assertThat(clock.passedFirstEnd()).isFalse();
    assertThat(clock.read(record(1, 2000, true))).isEqualTo(2000);
    assertThat(clock.millis()).isEqualTo(3_600_000);
  }

  @Test
  void oneProducersStampsCannotRunTheClockAhead() {
    for (int offset = 0; offset < PartitionClock.PRODUCER_STAMPS_PER_STEP; offset++) {
      clock.read(record(3 * offset, Long.MAX_VALUE / 2, false));
      clock.read(record(3 * offset + 1, 9_000_000, false));
      clock.read(record(3 * offset + 2, 1000, false));
    }
    assertThat(clock.millis()).isEqualTo(1000);
  }

  private static ArrivedRecord record(long offset, long stamp, boolean byBroker) {
    return new ArrivedRecord("t", 0, offset, stamp, byBroker, null, null);
  }

  @Test
  void waitsWhileATransactionHidesRecords() {
    PartitionClock clock = new PartitionClock(7, 1000, (from, to) -> {});
    clock.probed(new PartitionClock.End(7, 9, 5000));
    assertThat(clock.millis()).isEqualTo(1000);
    assertThat(clock.passedFirstEnd()).isTrue();
    clock.skipTo(9);
    assertThat(clock.millis()).isEqualTo(5000);
  }
}
