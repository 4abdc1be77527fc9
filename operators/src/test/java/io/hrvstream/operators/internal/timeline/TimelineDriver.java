package io.hrvstream.operators.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.Trace;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.MemoryStorage;
import io.hrvstream.schemas.Beats;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One patient's timeline, taken through its stored form between any two steps. */
final class TimelineDriver {
  static final List<WindowGrid> STANDARD = List.of(new WindowGrid(300, 60));

  final Map<String, String> windows = new TreeMap<>();
  final Map<String, IntervalSeries> series = new TreeMap<>();
  final Map<String, Integer> revisions = new TreeMap<>();
  Outcome total = new Outcome(0, 0, 0, 0, 0);

  private final MemoryStorage storage = new MemoryStorage();
  private final Set<String> settled = new HashSet<>();
  private final Timeline timeline;
  private byte[] stored = pack(TimelineState.EMPTY);
  private long arrivalMillis;

  TimelineDriver() {
    this(STANDARD);
  }

  TimelineDriver(List<WindowGrid> grids) {
    timeline = new Timeline(grids, TimeRules.defaults(), storage);
  }

  TimelineDriver send(List<Beats> events) throws Exception {
    for (Beats event : events) {
      send(event);
    }
    return this;
  }

  Outcome send(Beats event) throws Exception {
    TimelineState state = TimelineState.read(new ByteReader(stored), 2);
    TimelineState next = timeline.append(state, event, arrivalMillis, this::note);
    Outcome outcome = new Outcome(event.rrMicros().length, 0, 0, 0, 0);
    if (next == null) {
      timeline.open(state, false, this::note);
      timeline.passTime(arrivalMillis);
      outcome = timeline.accept(event, arrivalMillis);
      next = timeline.close();
    }
    arrivalMillis++;
    stored = pack(next);
    assertThat(outcome.used() + outcome.repeated() + outcome.refused())
        .isEqualTo(event.rrMicros().length);
    total =
        new Outcome(
            total.used() + outcome.used(),
            total.repeated() + outcome.repeated(),
            total.overlapping() + outcome.overlapping(),
            total.tooLate() + outcome.tooLate(),
            total.overLimit() + outcome.overLimit());
    return outcome;
  }

  TimelineDriver pause(long seconds) throws Exception {
    arrivalMillis += 1000 * seconds;
    timeline.open(TimelineState.read(new ByteReader(stored), 2), false, this::note);
    timeline.passTime(arrivalMillis);
    stored = pack(timeline.close());
    return this;
  }

  TimelineDriver fallSilent() throws Exception {
    return pause(121);
  }

  int stateBytes() {
    return stored.length + storage.sizes().get("archive");
  }

  private void note(Emission window) {
    String name = Trace.name(window.startMicros(), window.endMicros());
    int revision = window.revision();
    IntervalSeries beats = window.beats();
    assertThat(settled).as("windows said to have no hole").doesNotContain(name);
    if (window.cause() != Emission.Cause.SILENCE && window.settled().getAsBoolean()) {
      settled.add(name);
    }
    if (revision == Emission.UNCHANGED) {
      assertThat(Trace.content(beats)).isEqualTo(windows.get(name));
      return;
    }
    assertThat(revision).as("revision of " + name).isEqualTo(revisions.getOrDefault(name, -1) + 1);
    assertThat(Trace.content(beats)).as("news in " + name).isNotEqualTo(windows.get(name));
    revisions.put(name, revision);
    windows.put(name, Trace.content(beats));
    series.put(name, beats);
  }

  private static byte[] pack(TimelineState state) {
    ByteWriter out = new ByteWriter(64);
    state.write(out);
    return out.toArray();
  }
}
