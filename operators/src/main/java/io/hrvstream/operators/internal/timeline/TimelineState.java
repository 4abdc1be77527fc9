package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.Marks;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.Beats;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * A patient's timeline between two events, but for the pages of the {@link Archive}. Immutable, and
 * packed alike in memory and in a checkpoint.
 */
public final class TimelineState {
  private static final byte[] NOTHING = new byte[0];

  /** The state of a patient never seen. */
  public static final TimelineState EMPTY =
      new TimelineState(
          Progress.NONE,
          Deadlines.NONE,
          new Heard(0, 0),
          NOTHING,
          LastBeat.NONE,
          new Older(NOTHING, NOTHING, NOTHING, NOTHING, NOTHING));

  final Progress progress;
  final Deadlines deadlines;
  final Heard heard;
  final byte[] recent;
  final LastBeat last;
  final Older older;

  /** When the event with the newest beat arrived, and how long its intervals lasted. */
  record Heard(long millis, long eventMicros) {
    static Heard of(Beats event, long arrivalMillis) {
      return new Heard(arrivalMillis, event.timeMicros() - event.startMicros());
    }
  }

  /** The packed parts that the usual event leaves alone. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Older(byte[] pages, byte[] spans, byte[] revisions, byte[] landmarks, byte[] finalHoles) {}

  TimelineState(
      Progress progress,
      Deadlines deadlines,
      Heard heard,
      byte[] recent,
      LastBeat last,
      Older older) {
    this.progress = progress;
    this.deadlines = deadlines;
    this.heard = heard;
    this.recent = recent;
    this.last = last;
    this.older = older;
  }

  /**
   * Reads a version of the patient's state. The first had no landmarks, final holes or time of
   * hearing.
   */
  public static TimelineState read(ByteReader in, int version) {
    Progress progress = new Progress(in.signed(), in.signed(), in.signed());
    Deadlines deadlines = new Deadlines(in.signed(), in.signed(), in.signed());
    byte[] recent = in.block();
    LastBeat last = LastBeat.read(in);
    Older older =
        new Older(
            in.block(),
            in.block(),
            in.block(),
            version == 1 ? NOTHING : in.block(),
            version == 1 ? NOTHING : in.block());
    Heard heard =
        version == 1
            ? new Heard(progress.newest() / 1000, 0)
            : new Heard(in.signed(), in.unsigned());
    return new TimelineState(progress, deadlines, heard, recent, last, older);
  }

  public void write(ByteWriter out) {
    out.signed(progress.newest()).signed(progress.closedUntil()).signed(progress.lateBefore());
    out.signed(deadlines.revise()).signed(deadlines.silence()).signed(deadlines.forget());
    last.write(out.block(recent));
    out.block(older.pages).block(older.spans).block(older.revisions).block(older.landmarks);
    out.block(older.finalHoles).signed(heard.millis).unsigned(heard.eventMicros);
  }

  /** Returns the arrival time at which {@link Timeline#passTime} next has something to do. */
  public long nextDeadlineMillis() {
    return Math.min(Math.min(deadlines.revise(), deadlines.silence()), deadlines.forget());
  }

  public Progress progress() {
    return progress;
  }

  public Front front() {
    return new Front(
        progress.newest(), last.device(), last.sequence(), heard.millis, heard.eventMicros);
  }

  /**
   * Tells whether the patient has sent new beats since they were last found silent. If not, their
   * only deadline is that at which they are forgotten.
   */
  public boolean isActive() {
    return deadlines.silence() != Deadlines.NEVER;
  }

  /** Returns this state, not to be forgotten before an arrival time. */
  public TimelineState keptUntil(long arrivalMillis) {
    return new TimelineState(
        progress, deadlines.keptUntil(arrivalMillis), heard, recent, last, older);
  }

  /** Tells whether the beats that covered a time are no longer kept. */
  public boolean hasDropped(long micros) {
    return CoveredSpans.unpack(older.spans).touch(micros, micros);
  }

  /** Tells which windows can gain no more beats, because some of theirs are no longer kept. */
  public BiPredicate<Long, Long> finalWindows() {
    return CoveredSpans.unpack(older.spans)::touch;
  }

  /**
   * Returns an event's outcome without the seeming repeats that may be new beats for a final hole.
   */
  public Outcome withFinalHoles(Beats event, Outcome outcome) {
    if (outcome.repeated() + outcome.overlapping() == 0 || older.finalHoles.length == 0) {
      return outcome;
    }
    FinalHoles holes = FinalHoles.unpack(older.finalHoles);
    BeatLog beats = EventBeats.of(event);
    return outcome.withInFinalHole(
        (int) IntStream.range(0, beats.size()).filter(i -> holes.mayHold(beats.end(i))).count());
  }

  /** Compares beats with the dropped ones of their time. */
  public Landmarks.Match match(BeatLog beats) {
    return Landmarks.unpack(older.landmarks).match(beats);
  }

  /** Tells whether the newest beat is an optical sensor's. */
  public boolean isOptical() {
    return Marks.sensor(last.marks()) == Sensor.PPG;
  }

  /** Tells whether electrodes vouch for the newest beat. */
  public boolean isVouched() {
    return !isOptical() && Marks.validity(last.marks()) == Validity.VALID;
  }

  /** Tells whether the newest beats, for at least a length of time, are all marked as not valid. */
  public boolean endsInvalid(long micros) {
    if (Marks.validity(last.marks()) != Validity.INVALID) {
      return false;
    }
    BeatLog log = recentBeats();
    return IntStream.range(0, log.size())
        .filter(i -> log.end(i) > progress.newest() - micros)
        .allMatch(i -> log.validity(i) == Validity.INVALID);
  }

  BeatLog recentBeats() {
    BeatLog log = new BeatLog(recent.length / PackedBeats.BYTES_PER_BEAT);
    PackedBeats.unpack(recent, log);
    return log;
  }
}
