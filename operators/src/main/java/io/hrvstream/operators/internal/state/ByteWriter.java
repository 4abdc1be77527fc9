package io.hrvstream.operators.internal.state;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Packs numbers and text for state, small numbers in few bytes. {@link ByteReader} reads them. */
public final class ByteWriter {
  private byte[] bytes;
  private int size;

  public ByteWriter(int expectedSize) {
    bytes = new byte[expectedSize];
  }

  /** Writes seven bits a byte, lowest first. */
  public ByteWriter unsigned(long value) {
    reserve(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  public ByteWriter signed(long value) {
    return unsigned(RiceWriter.folded(value));
  }

  public ByteWriter oneByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
    return this;
  }

  /** Writes the lowest three bytes, which takes no branch on their value. */
  public ByteWriter threeBytes(int value) {
    reserve(3);
    bytes[size] = (byte) value;
    bytes[size + 1] = (byte) (value >> 8);
    bytes[size + 2] = (byte) (value >> 16);
    size += 3;
    return this;
  }

  public ByteWriter text(String value) {
    return block(value.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes the length and then the bytes. */
  public ByteWriter block(byte[] value) {
    unsigned(value.length);
    reserve(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  /** Writes the size and then the bytes. */
  public void copyTo(DataOutput target) throws IOException {
    target.writeInt(size);
    target.write(bytes, 0, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }
}
