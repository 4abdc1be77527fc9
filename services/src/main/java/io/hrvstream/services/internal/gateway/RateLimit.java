package io.hrvstream.services.internal.gateway;

/** A token bucket that holds ten seconds' worth of requests, and begins full. Thread-safe. */
final class RateLimit {
  private static final long SECOND_NANOS = 1_000_000_000;
  private static final long BURST_NANOS = 10 * SECOND_NANOS;

  private final long nanosARequest;

  /** When the bucket will be full again. */
  private long fullNanos;

  RateLimit(int perSecond, long nowNanos) {
    nanosARequest = SECOND_NANOS / perSecond;
    fullNanos = nowNanos;
  }

  /** Counts a request if it may pass, and tells whether it may. */
  synchronized boolean admits(long nowNanos) {
    long owedNanos = Math.max(0, fullNanos - nowNanos) + nanosARequest;
    if (owedNanos > BURST_NANOS) {
      return false;
    }
    fullNanos = nowNanos + owedNanos;
    return true;
  }
}
