package io.hrvstream.services.internal.gateway;

import java.util.concurrent.atomic.AtomicLong;

/** A number of bytes that several threads take from and give back. */
final class MemoryBudget {
  private final long mostBytes;
  private final AtomicLong takenBytes = new AtomicLong();

  MemoryBudget(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** Takes all of the bytes or none, and tells which. */
  boolean take(long bytes) {
    return takenBytes.getAndUpdate(taken -> taken + bytes <= mostBytes ? taken + bytes : taken)
            + bytes
        <= mostBytes;
  }

  void giveBack(long bytes) {
    takenBytes.addAndGet(-bytes);
  }

  long takenBytes() {
    return takenBytes.get();
  }
}
