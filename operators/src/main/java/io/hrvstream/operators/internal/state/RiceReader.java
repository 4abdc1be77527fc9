package io.hrvstream.operators.internal.state;

/** Reads what {@link RiceWriter} wrote, which must be the last thing in its bytes. */
public final class RiceReader {
  private final ByteReader in;
  private long pending;
  private int pendingBits;

  public RiceReader(ByteReader in) {
    this.in = in;
  }

  public long[] column(int count) {
    long[] values = new long[count];
    int k = (int) bits(RiceWriter.WIDTH_BITS);
    for (int i = 0; i < count; i++) {
      fill();
      int quotient = Long.numberOfTrailingZeros(pending);
      bits(quotient + 1);
      values[i] =
          RiceWriter.unfolded(
              quotient < RiceWriter.ESCAPE
                  ? (long) quotient << k | bits(k)
                  : bits((int) bits(RiceWriter.WIDTH_BITS) + 1));
    }
    return values;
  }

  public long[] sparseColumn(int size) {
    int count = (int) column(1)[0];
    long[] skips = column(count);
    long[] others = column(count);
    long[] values = new long[size];
    for (int i = 0, at = 0; i < count; i++) {
      at += (int) RiceWriter.folded(skips[i]);
      values[at++] = others[i];
    }
    return values;
  }

  private long bits(int count) {
    if (count > Integer.SIZE) {
      return bits(Integer.SIZE) | bits(count - Integer.SIZE) << Integer.SIZE;
    }
    fill();
    long value = pending & ((1L << count) - 1);
    pending >>>= count;
    pendingBits -= count;
    return value;
  }

  private void fill() {
    for (; pendingBits < Integer.SIZE && in.hasMore(); pendingBits += Byte.SIZE) {
      pending |= (long) in.oneByte() << pendingBits;
    }
  }
}
