package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;

/**
 * Evidence that opens an episode by itself: a run of beats, or an alert that is carried over from
 * evidence which is gone.
 *
 * @param doubted whether it was found under other limits
 */
record Mark(long onsetMillis, long decidedMillis, long lastMillis, boolean doubted) {
  static Mark read(ByteReader in) {
    long onset = in.signed();
    return new Mark(onset, onset + in.signed(), onset + in.signed(), in.count() == 1);
  }

  void write(ByteWriter out) {
    out.signed(onsetMillis)
        .signed(decidedMillis - onsetMillis)
        .signed(lastMillis - onsetMillis)
        .unsigned(doubted ? 1 : 0);
  }

  boolean overlaps(Mark other) {
    return onsetMillis <= other.lastMillis && other.onsetMillis <= lastMillis;
  }

  Mark joinedWith(Mark other) {
    return new Mark(
        Math.min(onsetMillis, other.onsetMillis),
        Math.min(decidedMillis, other.decidedMillis),
        Math.max(lastMillis, other.lastMillis),
        doubted && other.doubted);
  }
}
