package io.hrvstream.operators.internal;

/** A pattern for ids, in which a star stands for any text. */
public final class Wildcard {
  private final String[] parts;

  public Wildcard(String pattern) {
    parts = pattern.split("\\*", -1);
  }

  /** Never backtracks, as a regular expression might on an id that a device has chosen. */
  public boolean matches(String id) {
    if (parts.length == 1) {
      return id.equals(parts[0]);
    }
    if (!id.startsWith(parts[0])) {
      return false;
    }
    int from = parts[0].length();
    for (int i = 1; i < parts.length - 1; i++) {
      int at = id.indexOf(parts[i], from);
      if (at < 0) {
        return false;
      }
      from = at + parts[i].length();
    }
    String last = parts[parts.length - 1];
    return id.length() - last.length() >= from && id.endsWith(last);
  }
}
