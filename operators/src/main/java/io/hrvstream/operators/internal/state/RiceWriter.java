package io.hrvstream.operators.internal.state;

/**
 * Packs columns of numbers into bits, each by the Rice code that suits it. {@link RiceReader} reads
 * them.
 *
 * <p>A number is its quotient by 2^k in unary, and then its k low bits. An outlier is spelt out
 * instead, so that it costs no more than its own bits.
 */
public final class RiceWriter {
  /** A quotient of this size announces an outlier. */
  static final int ESCAPE = 12;

  /** The bits that hold k, and the length of an outlier. */
  static final int WIDTH_BITS = 6;

  private final ByteWriter out;
  private long pending;
  private int pendingBits;

  public RiceWriter(ByteWriter out) {
    this.out = out;
  }

  /** Writes numbers. The reader must know how many. */
  public RiceWriter column(long[] values) {
    int count = values.length;
    long lengths = 0;
    for (int i = 0; i < count; i++) {
      lengths += length(folded(values[i]));
    }
    // The mean length is hardly moved by outliers, and lies about half a bit above the best k.
    int k = (int) Math.min(Long.SIZE - 1, lengths / Math.max(1, count));
    bits(k, WIDTH_BITS);
    for (int i = 0; i < count; i++) {
      long value = folded(values[i]);
      long quotient = value >>> k;
      if (Long.compareUnsigned(quotient, ESCAPE) < 0) {
        bits(1L << quotient, (int) quotient + 1);
        bits(value, k);
      } else {
        bits(1L << ESCAPE, ESCAPE + 1);
        bits(length(value) - 1, WIDTH_BITS);
        bits(value, length(value));
      }
    }
    return this;
  }

  /** Writes a column that is mostly zeros, as the places and the values of the others. */
  public RiceWriter sparseColumn(long[] values) {
    int count = 0;
    for (long value : values) {
      count += value == 0 ? 0 : 1;
    }
    long[] skips = new long[count];
    long[] others = new long[count];
    for (int i = 0, next = 0, from = 0; next < count; i++) {
      if (values[i] != 0) {
        skips[next] = unfolded(i - from);
        others[next++] = values[i];
        from = i + 1;
      }
    }
    return column(new long[] {count}).column(skips).column(others);
  }

  /** Fills the last byte. */
  public void finish() {
    bits(0, -pendingBits & 7);
  }

  private void bits(long value, int count) {
    if (count > Integer.SIZE) {
      bits(value, Integer.SIZE);
      bits(value >>> Integer.SIZE, count - Integer.SIZE);
      return;
    }
    pending |= (value & ((1L << count) - 1)) << pendingBits;
    for (pendingBits += count; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
      out.oneByte((int) pending);
      pending >>>= Byte.SIZE;
    }
  }

  /** Turns 0, -1, 1, -2 and so on into 0, 1, 2, 3. */
  static long folded(long value) {
    return (value << 1) ^ (value >> 63);
  }

  static long unfolded(long value) {
    return (value >>> 1) ^ -(value & 1);
  }

  private static int length(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }
}
