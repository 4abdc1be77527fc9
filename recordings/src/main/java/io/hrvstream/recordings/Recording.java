package io.hrvstream.recordings;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.schemas.Beats;
import java.util.List;

/**
 * One patient's intervals, as read from a file.
 *
 * @param patientId the file's name without its extension
 * @param intervals at least one interval, those that the device marked as not valid included
 * @param description what the file was taken for, such as {@code intervals in seconds}
 * @param notes warnings for the user, such as skipped lines, each a whole sentence
 * @param events for a file of beat events, the same beats with the stamps and numbers that they
 *     came with, from which each window's gaps are judged; otherwise empty
 */
public record Recording(
    String patientId,
    IntervalSeries intervals,
    String description,
    List<String> notes,
    List<Beats> events) {
  public Recording {
    if (intervals.size() == 0) {
      throw new IllegalArgumentException("A recording needs at least one interval.");
    }
    notes = List.copyOf(notes);
    events = List.copyOf(events);
  }

  /** Makes a recording whose intervals know their gaps. */
  public Recording(
      String patientId, IntervalSeries intervals, String description, List<String> notes) {
    this(patientId, intervals, description, notes, List.of());
  }

  /** Makes a recording without warnings. */
  public Recording(String patientId, IntervalSeries intervals, String description) {
    this(patientId, intervals, description, List.of());
  }

  /** Returns the same recording with these warnings in place of its own. */
  public Recording withNotes(List<String> notes) {
    return new Recording(patientId, intervals, description, notes, events);
  }

  /** Returns the time of the first beat. */
  public long startMicros() {
    return intervals.endMicros(0) - intervals.rrMicros(0);
  }

  /** Returns the time of the last beat. */
  public long endMicros() {
    return intervals.endMicros(intervals.size() - 1);
  }
}
