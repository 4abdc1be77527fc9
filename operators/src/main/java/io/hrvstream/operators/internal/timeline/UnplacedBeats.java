package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.LogWindows;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.Beats;
import java.util.stream.IntStream;

/**
 * The beats of a device whose clock is wrong, moved to the time at which they arrived. They give no
 * record, but the alert rules are shown their windows.
 */
public final class UnplacedBeats {
  private byte[] packed = new byte[0];
  private long shownUntil = Progress.NONE.closedUntil();

  public static UnplacedBeats read(ByteReader in) {
    UnplacedBeats beats = new UnplacedBeats();
    beats.packed = in.block();
    beats.shownUntil = in.signed();
    return beats;
  }

  public void write(ByteWriter out) {
    out.block(packed).signed(shownUntil);
  }

  /** Adds an event that follows the others. */
  public void add(Beats event) {
    BeatLog log = log();
    log.addAll(EventBeats.of(event), 0, event.rrMicros().length);
    packed = PackedBeats.pack(log, 0, log.size());
  }

  public BeatLog log() {
    BeatLog log = new BeatLog(packed.length / PackedBeats.BYTES_PER_BEAT);
    PackedBeats.unpack(packed, log);
    return log;
  }

  /**
   * Gives the windows that have closed since the last call, and keeps only what later ones need.
   */
  BeatLog show(TimelineState placed, WindowCutter cutter, long allowanceMicros, WindowSink sink) {
    BeatLog own = log();
    BeatLog log = new BeatLog(own.size());
    if (shownUntil == Progress.NONE.closedUntil()) {
      // The first windows also hold the beats from before the fault.
      BeatLog before = placed.recentBeats();
      IntStream.range(0, before.size())
          .filter(i -> before.end(i) <= own.middle(0))
          .forEach(i -> log.add(before, i));
      long closed = Math.min(placed.progress.closedUntil(), own.end(0));
      shownUntil = Math.max(closed, own.start(0) - cutter.longestMicros());
    }
    log.addAll(own, 0, own.size());
    long until = own.end(own.size() - 1) - allowanceMicros;
    for (Revisions.Window window : cutter.holdingBeats(log, shownUntil, until)) {
      sink.accept(
          new Emission(
              window.start(),
              window.end(),
              LogWindows.cut(log, window.start(), window.end()),
              Emission.Cause.UNPLACED,
              Emission.UNCHANGED,
              () -> false));
    }
    shownUntil = Math.max(shownUntil, until);
    int first = 0;
    while (log.end(first) < until - cutter.longestMicros()) {
      first++;
    }
    packed = PackedBeats.pack(log, first, log.size());
    return log;
  }
}
