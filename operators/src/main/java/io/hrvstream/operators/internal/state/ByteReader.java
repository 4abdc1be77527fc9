package io.hrvstream.operators.internal.state;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what {@link ByteWriter} wrote. Only for our own state: it trusts its input. */
public final class ByteReader {
  private static final byte[] NOTHING = new byte[0];

  private final byte[] bytes;
  private int position;

  public ByteReader(byte[] bytes) {
    this.bytes = bytes;
  }

  public boolean hasMore() {
    return position < bytes.length;
  }

  public long unsigned() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  public int count() {
    return Math.toIntExact(unsigned());
  }

  public long signed() {
    return RiceWriter.unfolded(unsigned());
  }

  public int oneByte() {
    return bytes[position++] & 0xFF;
  }

  public int threeBytes() {
    int at = position;
    position = at + 3;
    return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF) << 16;
  }

  public String text() {
    int length = count();
    position += length;
    return length == 0 ? "" : new String(bytes, position - length, length, StandardCharsets.UTF_8);
  }

  public byte[] block() {
    int length = count();
    position += length;
    return length == 0 ? NOTHING : Arrays.copyOfRange(bytes, position - length, position);
  }
}
