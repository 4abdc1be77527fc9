package io.hrvstream.clients.internal.kafka;

import java.util.concurrent.atomic.AtomicLong;

/** A number of bytes that several threads take from and give back. */
public final class MemoryBudget {
  private final long mostBytes;
  private final AtomicLong takenBytes = new AtomicLong();

  public MemoryBudget(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** Takes all of the bytes or none, and tells which. */
  public boolean take(long bytes) {
    return takenBytes.getAndUpdate(taken -> taken + bytes <= mostBytes ? taken + bytes : taken)
            + bytes
        <= mostBytes;
  }

  public void giveBack(long bytes) {
    takenBytes.addAndGet(-bytes);
  }

  public long takenBytes() {
    return takenBytes.get();
  }
}
