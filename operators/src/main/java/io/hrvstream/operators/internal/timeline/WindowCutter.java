package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.timeline.Revisions.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Lists the windows of several grids that hold beats. */
final class WindowCutter {
  private final List<WindowGrid> grids;

  WindowCutter(List<WindowGrid> grids) {
    this.grids = grids.stream().distinct().toList();
  }

  long longestMicros() {
    return grids.stream().mapToLong(WindowGrid::lengthMicros).max().orElseThrow();
  }

  /** Tells whether any window ends in {@code (after, until]}. */
  boolean anyEndsIn(long after, long until) {
    for (WindowGrid grid : grids) {
      if (grid.firstStartEndingAfter(after) + grid.lengthMicros() <= until) {
        return true;
      }
    }
    return false;
  }

  /** Returns the windows that end in {@code (after, until]} and hold a beat, by their ends. */
  List<Window> holdingBeats(BeatLog log, long after, long until) {
    Set<Window> windows = new TreeSet<>(Window.BY_END);
    for (WindowGrid grid : grids) {
      long start = grid.firstStartEndingAfter(after);
      while (start + grid.lengthMicros() <= until) {
        long beat = log.firstEndFrom(start);
        if (beat == Long.MAX_VALUE) {
          break;
        }
        if (beat < start + grid.lengthMicros()) {
          windows.add(new Window(start, start + grid.lengthMicros()));
          start += grid.stepMicros();
        } else {
          start = grid.firstStartEndingAfter(beat);
        }
      }
    }
    return new ArrayList<>(windows);
  }
}
