package io.hrvstream.operators.internal.patient;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.Emission.Cause;
import io.hrvstream.operators.internal.timeline.NewBeats;
import io.hrvstream.operators.internal.timeline.Progress;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shows a recording to listeners as the job would if each beat arrived as it happened. It needs no
 * timeline, because a recording is in order and has no repeats.
 */
public final class RecordingMonitor {
  private final Broadcast all;
  private final RecordedBeats beats;
  private final IntervalSeries series;
  private final List<WindowGrid> grids;

  /** The start of each grid's next window that holds a beat, or {@code Long.MAX_VALUE}. */
  private final long[] starts;

  private int nextBeat;

  /** Takes listeners whose storage is still empty. */
  public RecordingMonitor(
      List<PatientListener> listeners,
      String patientId,
      RecordedBeats beats,
      PatientOutput output) {
    this.all = new Broadcast(listeners, new Patient(patientId, PatientState.EMPTY, output));
    this.beats = beats;
    series = beats.series();
    grids = Broadcast.gridsOf(listeners);
    starts = grids.stream().mapToLong(grid -> seek(grid, Long.MIN_VALUE)).toArray();
  }

  /**
   * Closes every window that holds a beat. What is open at the end stays so. A record is due only
   * for the windows that lie within {@code [from, to]}.
   */
  public void play(long fromMicros, long toMicros) {
    for (long end = nextEnd(); end != Long.MAX_VALUE; end = nextEnd()) {
      showBeatsBefore(end);
      all.patient().arrivalMillis = Math.floorDiv(end, 1000);
      for (int i = 0; i < starts.length; i++) {
        if (endOf(i) == end) {
          long start = starts[i];
          int revision = start >= fromMicros && end <= toMicros ? 0 : Emission.UNCHANGED;
          all.accept(
              new Emission(
                  start, end, beats.window(start, end), Cause.CLOSED, revision, () -> true));
          starts[i] = seek(grids.get(i), start + grids.get(i).stepMicros());
        }
      }
      long reached = Math.min(end, series.endMicros(series.size() - 1));
      all.progress(new Progress(all.patient().progress.newest(), reached, reached));
      all.endStep();
    }
    all.silence();
    all.endStep();
  }

  private void showBeatsBefore(long micros) {
    Patient patient = all.patient();
    for (; nextBeat < series.size() && series.endMicros(nextBeat) < micros; nextBeat++) {
      long end = series.endMicros(nextBeat);
      long arrivalMillis = Math.floorDiv(end, 1000);
      while (patient.deadlines.nextMillis() <= arrivalMillis) {
        all.nextDeadline();
        all.endStep();
      }
      patient.arrivalMillis = arrivalMillis;
      patient.progress =
          new Progress(end, patient.progress.closedUntil(), patient.progress.lateBefore());
      all.beats(
          new NewBeats(
              new long[] {series.rrMicros(nextBeat)},
              end,
              end,
              true,
              from -> beats.window(from, end + 1)));
      all.endStep();
    }
  }

  private long nextEnd() {
    return IntStream.range(0, starts.length).mapToLong(this::endOf).min().orElse(Long.MAX_VALUE);
  }

  private long endOf(int grid) {
    return starts[grid] == Long.MAX_VALUE
        ? Long.MAX_VALUE
        : starts[grid] + grids.get(grid).lengthMicros();
  }

  private long seek(WindowGrid grid, long fromMicros) {
    long start = fromMicros;
    long beat = beats.firstEndFrom(start);
    while (beat != Long.MAX_VALUE && beat >= start + grid.lengthMicros()) {
      start = grid.firstStartEndingAfter(beat);
      beat = beats.firstEndFrom(start);
    }
    return beat == Long.MAX_VALUE ? Long.MAX_VALUE : start;
  }
}
