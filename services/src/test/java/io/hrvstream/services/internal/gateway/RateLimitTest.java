package io.hrvstream.services.internal.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
  private static final long SECOND = 1_000_000_000;

  private static long admitted(RateLimit limit, long nowNanos) {
    return IntStream.range(0, 1000).filter(request -> limit.admits(nowNanos)).count();
  }

  @Test
  void allowsTenSecondsWorthAtOnceAndThenItsRate() {
    RateLimit limit = new RateLimit(5, -SECOND);

    assertThat(admitted(limit, -SECOND)).isEqualTo(50);
    assertThat(admitted(limit, SECOND)).isEqualTo(10);
    assertThat(admitted(limit, 3600 * SECOND)).isEqualTo(50);
  }
}
