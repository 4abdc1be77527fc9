package io.hrvstream.operators.internal.patient;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.LogWindows;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.internal.timeline.EventBeats;
import io.hrvstream.schemas.Beats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recording's beats, cut into windows as the job cuts them. A series knows its gaps. Where the
 * beats came as events, each window's gaps are judged from its own stamps and numbers.
 */
public final class RecordedBeats {
  private final IntervalSeries series;
  private final @Nullable LogWindows delivered;

  /** Takes a series, and the events that hold the same beats in order, if it was made of any. */
  public RecordedBeats(IntervalSeries series, List<Beats> events) {
    this.series = series;
    BeatLog log = new BeatLog(events.isEmpty() ? 0 : series.size());
    for (Beats event : events) {
      log.addAll(EventBeats.of(event), 0, event.rrMicros().length);
    }
    delivered = events.isEmpty() ? null : new LogWindows(log);
  }

  public static RecordedBeats of(IntervalSeries series) {
    return new RecordedBeats(series, List.of());
  }

  IntervalSeries series() {
    return series;
  }

  IntervalSeries window(long fromMicros, long toMicros) {
    return delivered == null
        ? series.slice(fromMicros, toMicros)
        : delivered.cut(fromMicros, toMicros);
  }

  /** Returns the earliest end at or after a time, or {@link Long#MAX_VALUE}. */
  long firstEndFrom(long micros) {
    if (delivered != null) {
      return delivered.firstEndFrom(micros);
    }
    IntervalSeries rest = series.slice(micros, Long.MAX_VALUE);
    return rest.size() == 0 ? Long.MAX_VALUE : rest.endMicros(0);
  }
}
