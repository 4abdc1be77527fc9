package io.hrvstream.operators.internal.timeline;

import static io.hrvstream.analysis.delivery.internal.Continuity.CLOCK_STEP_MICROS;
import static io.hrvstream.analysis.delivery.internal.Continuity.LONGEST_OVERLAP_MICROS;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.KeptBeats;
import java.util.Arrays;
import java.util.List;

/** Drops the beats that no window will need again, and notes the time that they covered. */
final class Retention {
  private Retention() {}

  /**
   * Returns the beats within reach of a hole or in a pending window. The ends of the log count as
   * holes, so the beats of open windows stay too.
   */
  static BeatLog settle(
      BeatLog log,
      CoveredSpans spans,
      Landmarks landmarks,
      List<Revisions.Window> pending,
      long reach) {
    long[] edges = holeEdges(log, spans);
    long pendingFrom = Long.MAX_VALUE;
    long pendingTo = Long.MIN_VALUE;
    for (Revisions.Window window : pending) {
      pendingFrom = Math.min(pendingFrom, window.start() - CLOCK_STEP_MICROS);
      pendingTo = Math.max(pendingTo, window.end() + LONGEST_OVERLAP_MICROS);
    }
    long[] frontiers = log.frontiers();
    BeatLog kept = new BeatLog(log.size());
    int edge = 0;
    int firstKept = 0;
    for (int i = 0; i < log.size(); i++) {
      long time = frontiers[i];
      while (edge < edges.length && edges[edge] < time - reach) {
        edge++;
      }
      boolean nearHole = edge < edges.length && edges[edge] <= time + reach;
      if (!nearHole && (time < pendingFrom || time > pendingTo)) {
        if (firstKept < i) {
          kept.addAll(log, firstKept, i);
        }
        firstKept = i + 1;
        spans.cover(log, i);
        landmarks.note(log, i);
      }
    }
    kept.addAll(log, firstKept, log.size());
    return kept;
  }

  /** A break in the log that borders on a covered span is only where beats were dropped. */
  private static long[] holeEdges(BeatLog log, CoveredSpans spans) {
    KeptBeats kept = new KeptBeats(log);
    long[] edges = new long[8];
    int count = 0;
    for (int position = 0; position <= log.size(); position++) {
      if (!kept.holeBefore(position)) {
        continue;
      }
      if (count + 2 > edges.length) {
        edges = Arrays.copyOf(edges, 2 * edges.length);
      }
      if (position > 0 && !borders(spans, log, position - 1, log.end(position - 1))) {
        edges[count++] = log.end(position - 1);
      }
      if (position < log.size() && !borders(spans, log, position, log.start(position))) {
        edges[count++] = log.start(position);
      }
    }
    long[] sorted = Arrays.copyOf(edges, count);
    Arrays.sort(sorted);
    return sorted;
  }

  private static boolean borders(CoveredSpans spans, BeatLog log, int i, long time) {
    return spans.touch(time - CLOCK_STEP_MICROS, time + CLOCK_STEP_MICROS) || spans.adjoin(log, i);
  }
}
