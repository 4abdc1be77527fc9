package io.hrvstream.operators.internal.timeline;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;

/**
 * A patient's timeline between two events, but for the pages of the {@link Archive}. Immutable, and
 * packed alike in memory and in a checkpoint.
 */
public final class TimelineState {
  private static final byte[] NOTHING = new byte[0];

  /** The state of a patient never seen. */
  public static final TimelineState EMPTY =
      new TimelineState(
          Progress.NONE, Deadlines.NONE, NOTHING, LastBeat.NONE, NOTHING, NOTHING, NOTHING);

  final Progress progress;
  final Deadlines deadlines;
  final byte[] recent;
  final LastBeat last;
  final byte[] pages;
  final byte[] spans;
  final byte[] revisions;

  TimelineState(
      Progress progress,
      Deadlines deadlines,
      byte[] recent,
      LastBeat last,
      byte[] pages,
      byte[] spans,
      byte[] revisions) {
    this.progress = progress;
    this.deadlines = deadlines;
    this.recent = recent;
    this.last = last;
    this.pages = pages;
    this.spans = spans;
    this.revisions = revisions;
  }

  public static TimelineState read(ByteReader in) {
    return new TimelineState(
        new Progress(in.signed(), in.signed(), in.signed()),
        new Deadlines(in.signed(), in.signed(), in.signed()),
        in.block(),
        LastBeat.read(in),
        in.block(),
        in.block(),
        in.block());
  }

  public void write(ByteWriter out) {
    out.signed(progress.newest()).signed(progress.closedUntil()).signed(progress.lateBefore());
    out.signed(deadlines.revise()).signed(deadlines.silence()).signed(deadlines.forget());
    last.write(out.block(recent));
    out.block(pages).block(spans).block(revisions);
  }

  /** Returns the arrival time at which {@link Timeline#passTime} next has something to do. */
  public long nextDeadlineMillis() {
    return Math.min(Math.min(deadlines.revise(), deadlines.silence()), deadlines.forget());
  }

  public Progress progress() {
    return progress;
  }

  /**
   * Tells whether the patient has sent new beats since they were last found silent. If not, their
   * only deadline is that at which they are forgotten.
   */
  public boolean isActive() {
    return deadlines.silence() != Deadlines.NEVER;
  }
}
