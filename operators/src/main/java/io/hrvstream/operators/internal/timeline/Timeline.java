package io.hrvstream.operators.internal.timeline;

import static io.hrvstream.operators.internal.timeline.Deadlines.NEVER;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.hrvstream.analysis.delivery.internal.Admission;
import io.hrvstream.analysis.delivery.internal.Admission.Fate;
import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.Continuity;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.Wildcard;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.timeline.BeatStore.Section;
import io.hrvstream.operators.internal.timeline.Emission.Cause;
import io.hrvstream.operators.internal.timeline.Revisions.Window;
import io.hrvstream.schemas.Beats;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Applies the time rules to one patient at a time: {@link #open} their state, pass events or time,
 * and {@link #close} to get the new state. Not thread-safe.
 *
 * <p>Each beat is kept once, and only while it is within reach of a hole that is not final, the
 * open end included. Every window that a new beat could fall in can therefore be computed afresh
 * from its own beats.
 */
public final class Timeline {
  /** Ten times a second, twice what any heart does. With the late limit it bounds the state. */
  public static final int MOST_BEATS_IN_TEN_MINUTES = 6000;

  public static final int MOST_DEVICES_IN_TEN_MINUTES = 32;

  /** Covers jitter on both sides of a hole's edge, and beats that end before a late stamp. */
  static final long MARGIN_MICROS = Continuity.LONGEST_OVERLAP_MICROS;

  /** How long after an upload has filled its hole the last of its windows are revised. */
  private static final long UPLOAD_PAUSE_MILLIS = 5_000;

  private final WindowCutter cutter;
  private final TimeRules rules;
  private final Archive archive;
  private final long longestWindow;
  private final List<Wildcard> neverLate;
  private final Appender appender;
  private final Allowance allowance;
  private final long lateLimit;
  private final long reach;

  private WindowSink sink = window -> {};
  private Progress progress = Progress.NONE;
  private Deadlines deadlines = Deadlines.NONE;
  private TimelineState.Heard heard = TimelineState.EMPTY.heard;
  private BeatStore store;
  private Landmarks landmarks = new Landmarks();
  private CoveredSpans spans = new CoveredSpans();
  private Revisions revisions = new Revisions();
  private FinalHoles finalHoles = new FinalHoles();
  private boolean secondDeviceNamed;

  public Timeline(List<WindowGrid> grids, TimeRules rules, PatientStorage storage) {
    this.cutter = new WindowCutter(grids);
    this.rules = rules;
    this.archive = new Archive(storage);
    this.longestWindow = cutter.longestMicros();
    this.neverLate = rules.neverLate().stream().map(Wildcard::new).toList();
    this.appender = new Appender(cutter, rules);
    this.allowance = Allowance.of(rules);
    this.lateLimit = TimeUnit.MICROSECONDS.convert(rules.lateLimit());
    this.reach = longestWindow + allowance.mostMicros() + MARGIN_MICROS;
    this.store = new BeatStore(TimelineState.EMPTY, archive);
  }

  /**
   * Takes the usual event, which follows the last, and unpacks only the windows that it closes.
   * Returns null for any other, which then needs {@link #accept}.
   */
  public @Nullable TimelineState append(
      TimelineState state, Beats beats, long arrivalMillis, WindowSink listeners) {
    return appender.append(state, beats, arrivalMillis, listeners);
  }

  /**
   * Takes up a patient's state, and the sink that is to get their windows.
   *
   * @param hasSecondDevice whether their entry says so. No hole is final then
   */
  public void open(TimelineState state, boolean hasSecondDevice, WindowSink windows) {
    secondDeviceNamed = hasSecondDevice;
    finalHoles = FinalHoles.unpack(state.older.finalHoles());
    sink = windows;
    progress = state.progress;
    deadlines = state.deadlines;
    store = new BeatStore(state, archive);
    spans = CoveredSpans.unpack(state.older.spans());
    landmarks = Landmarks.unpack(state.older.landmarks());
    heard = state.heard;
    revisions = Revisions.unpack(state.older.revisions());
  }

  public TimelineState close() {
    long lateBefore = progress.lateBefore();
    revisions.tidy(
        progress.closedUntil(),
        window -> window.end() <= lateBefore || spans.touch(window.start(), window.end()));
    return new TimelineState(
        progress,
        deadlines,
        heard,
        store.recent(),
        store.last(),
        new TimelineState.Older(
            store.packPages(),
            spans.pack(),
            revisions.pack(),
            landmarks.pack(),
            finalHoles.pack()));
  }

  /** Takes an event, after {@link #passTime}, and emits the windows that it closes or revises. */
  public Outcome accept(Beats beats, long arrivalMillis) {
    BeatLog event = EventBeats.of(beats);
    long time = beats.timeMicros();
    if (time < progress.lateBefore()) {
      return new Outcome(0, 0, 0, event.size(), 0);
    }
    if (store.last().rr() != 0 && !store.last().device().equals(beats.deviceId())) {
      finalHoles.noteSecondDevice(Math.max(time, progress.newest()));
    }
    boolean finalises =
        time > progress.newest()
            && finalHoles.hasWaited(finalHoles.waitingMicros, present(time, arrivalMillis));
    long from = Math.min(event.end(0), progress.newest());
    Section section = load(finalises ? Math.min(from, finalHoles.waitingMicros) : from, time);
    BeatLog log = section.log();
    BeatLog fresh = event;
    Outcome outcome = new Outcome(event.size(), 0, 0, 0, 0);
    if (store.last().isFollowedBy(event, progress)) {
      log.addAll(event, 0, event.size());
    } else {
      Admission admission =
          new Admission(log, event, new DroppedBeats(spans, progress, longestWindow));
      outcome =
          new Outcome(
              admission.count(Fate.NEW),
              admission.count(Fate.REPEAT),
              admission.count(Fate.OVERLAP),
              admission.count(Fate.TOO_LATE),
              0);
      if (outcome.used() == 0) {
        return outcome;
      }
      log = admission.merged();
      fresh = admission.newBeats();
    }
    if (!BeatStore.isWithinLimits(log)) {
      return new Outcome(0, 0, 0, 0, event.size());
    }

    boolean late = fresh.end(0) < progress.closedUntil();
    finalHoles.noteNewBeats(fresh.end(0), progress.newest());
    markStale(fresh, log);
    boolean isLast = fresh.end(0) > progress.newest();
    if (fresh.end(fresh.size() - 1) > progress.newest()) {
      heard = TimelineState.Heard.of(beats, arrivalMillis);
    }
    long wait = allowance.microsOf(beats.patientId());
    advance(fresh.end(fresh.size() - 1), wait, log);
    if (finalises) {
      finalHoles.waitingMicros = FinalHoles.NONE_WAITING;
    }
    save(section, log);
    // An upload has its own progress: the windows around its newest beat wait for more.
    revise(
        window ->
            window.end() <= progress.lateBefore()
                || (late && (window.end() + wait <= time || window.start() > time)));
    forgetBefore(progress.lateBefore() - reach);
    deadlines =
        deadlines.postponed(
            arrivalMillis,
            late ? uploadEndMillis(log, time, arrivalMillis) : deadlines.revise(),
            rules);
    BeatLog around = log;
    sink.beats(NewBeats.in(beats, isLast, () -> around));
    return outcome;
  }

  /**
   * Gives the windows that unplaced beats have closed, and then the beats.
   *
   * @param last the one event that was not shown before, or null if none was
   */
  public void show(
      UnplacedBeats beats, @Nullable Beats last, TimelineState placed, WindowSink listeners) {
    BeatLog own = beats.log();
    if (own.size() > 0) {
      BeatLog log = beats.show(placed, cutter, allowance.leastMicros(), listeners);
      listeners.beats(last == null ? NewBeats.amid(own, log) : NewBeats.in(last, true, () -> log));
    }
  }

  /** Emits what is due by an arrival time. */
  public void passTime(long arrivalMillis) {
    if (deadlines.silence() <= arrivalMillis) {
      flush();
    } else if (deadlines.revise() <= arrivalMillis) {
      endUpload();
      deadlines = new Deadlines(NEVER, deadlines.silence(), deadlines.forget());
    }
  }

  /** Emits every window with news. Open ones stay open, and come again if they gain beats. */
  public void flush() {
    if (deadlines.silence() == NEVER) {
      return;
    }
    endUpload();
    BeatLog log = load(progress.newest(), progress.newest()).log();
    emit(cutter.holdingBeats(log, progress.closedUntil(), Long.MAX_VALUE), log, Cause.SILENCE);
    deadlines = new Deadlines(NEVER, NEVER, deadlines.forget());
  }

  /** Frees the beats that wait for uploads. The caller drops the rest of the state. */
  public void forget() {
    archive.clear();
  }

  private void endUpload() {
    revise(window -> true);
    if (deadlines.revise() != NEVER) {
      sink.uploadEnded();
    }
  }

  /** Live beats behind one stamp from the future look like an upload that never ends. */
  private long uploadEndMillis(BeatLog log, long time, long arrivalMillis) {
    boolean filled = log.firstEndFrom(time + 1) - Continuity.CLOCK_STEP_MICROS <= time;
    return arrivalMillis + (filled ? UPLOAD_PAUSE_MILLIS : rules.silence().toMillis());
  }

  private void forgetBefore(long time) {
    store.forgetBefore(time);
    spans.forgetBefore(time);
    finalHoles.forgetBefore(time);
  }

  private void markStale(BeatLog fresh, BeatLog log) {
    long first = fresh.end(0);
    if (first >= progress.closedUntil() && !revisions.listsAnyEndingAfter(first)) {
      return;
    }
    for (Window window : cutter.holdingBeats(fresh, first, Long.MAX_VALUE)) {
      if (window.end() <= progress.closedUntil() || revisions.lists(window)) {
        boolean heldBeats =
            log.countEndingIn(window.start(), window.end())
                > fresh.countEndingIn(window.start(), window.end());
        revisions.markStale(window, heldBeats ? 0 : Revisions.NOT_EMITTED);
      }
    }
  }

  private void advance(long time, long waitMicros, BeatLog log) {
    long wasClosedUntil = progress.closedUntil();
    if (time > progress.newest()) {
      progress = progress.advancedTo(time, waitMicros, lateLimit);
      emit(cutter.holdingBeats(log, wasClosedUntil, progress.closedUntil()), log, Cause.CLOSED);
    }
  }

  private void revise(Predicate<Window> isDue) {
    List<Window> due = revisions.pending(progress.closedUntil());
    due.removeIf(isDue.negate());
    if (!due.isEmpty()) {
      Section section = load(due.get(0).end() - longestWindow, due.get(due.size() - 1).end());
      emit(due, section.log(), Cause.LATE_BEATS);
      save(section, section.log());
    }
  }

  private void emit(List<Window> windows, BeatLog log, Cause cause) {
    for (Window window : windows) {
      boolean news = revisions.hasNews(window);
      if (news || cause == Cause.CLOSED) {
        sink.accept(
            Emission.of(window, log, cause, news ? revisions.next(window) : Emission.UNCHANGED));
      }
    }
  }

  /** Loads the beats whose fate a change may alter, and the holes that decide their fate. */
  private Section load(long from, long to) {
    return store.load(from - 2 * reach - MARGIN_MICROS, to + 2 * reach + MARGIN_MICROS);
  }

  /**
   * A clock that has run ahead may be set right, and its live beats then fill the hole that it
   * left.
   */
  private static long present(long newestMicros, long arrivalMillis) {
    return Math.min(newestMicros, MILLISECONDS.toMicros(arrivalMillis));
  }

  private void save(Section section, BeatLog log) {
    landmarks.forgetBefore(progress.lateBefore() - reach);
    long now = present(progress.newest(), heard.millis());
    IntPredicate staysEmpty =
        secondDeviceNamed ? after -> false : finalHoles.stayEmptyIn(log, neverLate, now);
    BeatLog kept =
        new Retention(spans, landmarks, finalHoles, reach)
            .settle(log, revisions.pending(progress.closedUntil()), staysEmpty, now);
    store.save(section, kept, progress.newest() - reach);
  }
}
