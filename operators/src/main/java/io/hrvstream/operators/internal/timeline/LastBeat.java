package io.hrvstream.operators.internal.timeline;

import static io.hrvstream.operators.internal.timeline.Continuity.JITTER_MICROS;
import static io.hrvstream.operators.internal.timeline.Continuity.PRECISE_MICROS;

import io.hrvstream.analysis.series.Activity;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.Beats;

/** The last of some packed beats, which is all it takes to pack more behind them. */
record LastBeat(long end, long rr, long sequence, String device, Activity activity) {
  /** What comes before the first beat. */
  static final LastBeat NONE = new LastBeat(0, 0, Beats.NO_SEQUENCE, "", Activity.UNKNOWN);

  static LastBeat of(BeatLog log) {
    int i = log.size() - 1;
    return new LastBeat(log.end(i), log.rr(i), log.sequence(i), log.device(i), log.activity(i));
  }

  static LastBeat read(ByteReader in) {
    return new LastBeat(
        in.signed(), in.signed(), in.signed(), in.text(), PackedBeats.ACTIVITIES.get(in.count()));
  }

  void write(ByteWriter out) {
    out.signed(end).signed(rr).signed(sequence).text(device);
    out.unsigned(PackedBeats.ACTIVITIES.indexOf(activity));
  }

  /**
   * Tells whether an event's beats are plainly new and belong last, so that none need be sought.
   */
  boolean isFollowedBy(BeatLog event, Progress progress) {
    if (rr == 0 || !device.equals(event.device(0)) || event.end(0) < progress.closedUntil()) {
      return false;
    }
    long slack = event.end(0) - event.rr(0) - progress.newest();
    if (sequence >= 0 && event.numbered(0)) {
      return event.sequence(0) == sequence + 1 && slack >= -JITTER_MICROS;
    }
    return slack >= -PRECISE_MICROS && event.rr(0) > 2 * PRECISE_MICROS;
  }
}
