package io.hrvstream.operators.internal.timeline;

import static io.hrvstream.analysis.delivery.internal.Continuity.CLOCK_STEP_MICROS;
import static io.hrvstream.analysis.delivery.internal.Continuity.LONGEST_OVERLAP_MICROS;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.KeptBeats;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;

/**
 * Drops the beats that no window will need again, and notes the time that they covered.
 *
 * @param reach how near to a hole a beat can be needed
 */
record Retention(CoveredSpans spans, Landmarks landmarks, FinalHoles finalHoles, long reach) {
  /**
   * Returns the beats within reach of a hole that may yet be filled, or in a pending window. The
   * ends of the log count as such holes, so the beats of open windows stay too.
   *
   * @param staysEmpty tells by the position after it whether a hole is final once it is old enough
   * @param now the time by which a hole's age is judged
   */
  BeatLog settle(BeatLog log, List<Revisions.Window> pending, IntPredicate staysEmpty, long now) {
    BitSet afterFinal = new BitSet();
    long[] edges = openEdges(log, staysEmpty, now, afterFinal);
    long pendingFrom = Long.MAX_VALUE;
    long pendingTo = Long.MIN_VALUE;
    for (Revisions.Window window : pending) {
      pendingFrom = Math.min(pendingFrom, window.start() - CLOCK_STEP_MICROS);
      pendingTo = Math.max(pendingTo, window.end() + LONGEST_OVERLAP_MICROS);
    }
    long[] frontiers = log.frontiers();
    BeatLog kept = new BeatLog(0);
    int edge = 0;
    int firstKept = 0;
    for (int i = 0; i < log.size(); i++) {
      // A final hole is covered with either of its neighbours, so all of it must be out of reach.
      long from = frontiers[afterFinal.get(i) ? i - 1 : i];
      long to = frontiers[afterFinal.get(i + 1) ? i + 1 : i];
      while (edge < edges.length && edges[edge] < from - reach) {
        edge++;
      }
      boolean nearHole = edge < edges.length && edges[edge] <= to + reach;
      if (!nearHole && (to < pendingFrom || from > pendingTo)) {
        if (firstKept < i) {
          kept.addAll(log, firstKept, i);
        }
        drop(log, i, firstKept < i && afterFinal.get(i), afterFinal.get(i + 1));
        firstKept = i + 1;
      }
    }
    if (firstKept == 0) {
      return log;
    }
    kept.addAll(log, firstKept, log.size());
    return kept;
  }

  private void drop(BeatLog log, int i, boolean withHoleBefore, boolean withHoleAfter) {
    if (withHoleBefore) {
      spans.coverHole(log, i);
    }
    spans.cover(log, i);
    if (withHoleAfter) {
      spans.coverHole(log, i + 1);
    } else {
      landmarks.note(log, i);
    }
  }

  /**
   * Returns the edges of the holes that may yet be filled, and marks the beats after the others.
   */
  private long[] openEdges(BeatLog log, IntPredicate staysEmpty, long now, BitSet afterFinal) {
    KeptBeats kept = new KeptBeats(log);
    LongStream.Builder edges = LongStream.builder();
    for (int position = 0; position <= log.size(); position++) {
      if (!kept.holeBefore(position)) {
        continue;
      }
      if (isBetweenKeptBeats(log, position) && staysEmpty.test(position)) {
        if (finalHoles.hasWaited(log.end(position), now)) {
          afterFinal.set(position);
          finalHoles.add(log.end(position - 1), log.end(position));
          continue;
        }
        finalHoles.waitingMicros = Math.min(finalHoles.waitingMicros, log.end(position - 1));
      }
      // A break in the log that borders on a covered span is only where beats were dropped.
      if (position > 0 && !borders(log, position - 1, log.end(position - 1))) {
        edges.add(log.end(position - 1));
      }
      if (position < log.size() && !borders(log, position, log.start(position))) {
        edges.add(log.start(position));
      }
    }
    return edges.build().sorted().toArray();
  }

  private boolean isBetweenKeptBeats(BeatLog log, int position) {
    if (position == 0 || position == log.size()) {
      return false;
    }
    long middle = (log.end(position - 1) + log.start(position)) / 2;
    return !spans.touch(middle, middle);
  }

  private boolean borders(BeatLog log, int i, long time) {
    return spans.touch(time - CLOCK_STEP_MICROS, time + CLOCK_STEP_MICROS) || spans.adjoin(log, i);
  }
}
