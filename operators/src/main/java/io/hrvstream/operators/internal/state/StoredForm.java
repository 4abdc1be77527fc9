package io.hrvstream.operators.internal.state;

/**
 * One kind of stored bytes. Raise the version with each change of the layout, and keep reading the
 * older ones.
 *
 * @param name the name of the state in checkpoints, which must never change
 * @param version the layout that this release writes
 */
public record StoredForm(String name, int version) {
  /** Returns a writer that has written the version. */
  public ByteWriter writer(int expectedSize) {
    return new ByteWriter(expectedSize).unsigned(version);
  }

  /** Reads the version that {@link #writer} wrote, and refuses a newer one. */
  public int readVersion(ByteReader in) {
    return check(in.count());
  }

  /** Returns a version that was found in the state, or refuses it if it is newer. */
  public int check(int found) {
    if (found > version) {
      throw new IllegalStateException(
          "The state '%s' has version %d, and this hrvstream reads up to %d. Use the newer release that wrote it."
              .formatted(name, found, version));
    }
    return found;
  }
}
