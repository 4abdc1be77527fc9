package io.hrvstream.operators.internal.alerts;

/**
 * A time in which a rule held, as its evidence now shows it.
 *
 * @param firstMillis the end of the first window that held, or the start of the first such beat
 * @param decidedMillis when it had held for long enough
 * @param lastMillis when it last held
 * @param endMillis when it ended, or {@link Times#OPEN}
 * @param ending why, which means nothing while it is open
 */
record Episode(
    long onsetMillis,
    long firstMillis,
    long decidedMillis,
    long lastMillis,
    long endMillis,
    Ending ending) {
  /** Returns one that has just been decided. */
  static Episode open(long onsetMillis, long decidedMillis) {
    return new Episode(
        onsetMillis, onsetMillis, decidedMillis, decidedMillis, Times.OPEN, Ending.RECOVERED);
  }

  boolean isOpen() {
    return endMillis == Times.OPEN;
  }
}
