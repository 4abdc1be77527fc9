package io.hrvstream.operators.internal.timeline;

import static io.hrvstream.operators.internal.timeline.Continuity.CLOCK_STEP_MICROS;

import java.util.Arrays;

/** Decides for each beat of one event whether it is new, and merges in those that are. */
final class Admission {
  private enum Fate {
    UNDECIDED,
    NEW,
    REPEAT,
    OVERLAP,
    TOO_LATE
  }

  /** A step applied to beats {@code [from, to)} of the event. */
  private interface Step {
    void apply(int from, int to);
  }

  private final BeatLog log;
  private final BeatLog event;
  private final CoveredSpans spans;
  private final Repeats repeats;
  private final BeatPlacement placement;
  private final Fate[] fates;
  private final int[] positions;

  /**
   * @param log every kept beat within reach of the event
   * @param longestWindow the length of the longest window
   */
  Admission(BeatLog log, CoveredSpans spans, BeatLog event, Progress progress, long longestWindow) {
    KeptBeats kept = new KeptBeats(log);
    this.log = log;
    this.event = event;
    this.spans = spans;
    this.repeats = new Repeats(kept, event);
    this.placement = new BeatPlacement(kept, event, progress.closedUntil());
    this.fates = new Fate[event.size()];
    this.positions = new int[event.size()];
    Arrays.fill(fates, Fate.UNDECIDED);

    screen(progress.lateBefore(), longestWindow);
    forEachUndecidedRun(this::placeRun);
    forEachUndecidedRun(this::matchPatterns);
    forEachUndecidedRun(this::placeRun);
    forEachUndecidedRun(this::placeSingly);
  }

  Outcome outcome() {
    return new Outcome(
        count(Fate.NEW), count(Fate.REPEAT), count(Fate.OVERLAP), count(Fate.TOO_LATE), 0);
  }

  BeatLog newBeats() {
    BeatLog fresh = new BeatLog(event.size());
    for (int i = 0; i < event.size(); i++) {
      if (fates[i] == Fate.NEW) {
        fresh.add(event, i);
      }
    }
    return fresh;
  }

  /** Returns the log with the new beats in their places. */
  BeatLog merged() {
    BeatLog merged = new BeatLog(log.size() + event.size());
    int next = 0;
    for (int i = 0; i < event.size(); i++) {
      if (fates[i] == Fate.NEW) {
        while (next < positions[i]) {
          merged.add(log, next++);
        }
        merged.add(event, i);
      }
    }
    while (next < log.size()) {
      merged.add(log, next++);
    }
    return merged;
  }

  private void screen(long lateBefore, long longestWindow) {
    boolean mayRepeat = !placement.continuesExactly();
    for (int i = 0; i < event.size(); i++) {
      long end = event.end(i);
      if (end < lateBefore) {
        fates[i] = Fate.TOO_LATE;
      } else if (mayRepeat && repeats.isCopy(i)) {
        fates[i] = Fate.REPEAT;
      } else if (spans.touch(end - longestWindow, end + longestWindow)) {
        // A window of this beat has no hole, and its beats are gone.
        fates[i] = covered(i);
      }
    }
  }

  private void placeRun(int from, int to) {
    int position = placement.forRun(from, to - 1);
    if (position != BeatPlacement.NONE) {
      Arrays.fill(fates, from, to, Fate.NEW);
      Arrays.fill(positions, from, to, position);
    }
  }

  private void matchPatterns(int from, int to) {
    int i = from;
    while (i < to) {
      int length = repeats.patternLength(i, to);
      Arrays.fill(fates, i, i + length, Fate.REPEAT);
      i += Math.max(1, length);
    }
  }

  private void placeSingly(int from, int to) {
    for (int i = from; i < to; i++) {
      positions[i] = placement.forBeat(i);
      fates[i] = positions[i] == BeatPlacement.NONE ? covered(i) : Fate.NEW;
    }
  }

  /** The first arrival stands. A later one is a repeat unless it can be told apart. */
  private Fate covered(int i) {
    long end = event.end(i);
    boolean repeat =
        repeats.hasLookalike(i)
            || (spans.touch(end - CLOCK_STEP_MICROS, end + CLOCK_STEP_MICROS)
                && spans.couldHaveHeld(event, i));
    return repeat ? Fate.REPEAT : Fate.OVERLAP;
  }

  private void forEachUndecidedRun(Step step) {
    int from = 0;
    while (from < fates.length) {
      int to = from;
      while (to < fates.length && fates[to] == Fate.UNDECIDED) {
        to++;
      }
      if (to > from) {
        step.apply(from, to);
      }
      from = to + 1;
    }
  }

  private int count(Fate wanted) {
    int count = 0;
    for (Fate fate : fates) {
      if (fate == wanted) {
        count++;
      }
    }
    return count;
  }
}
