package io.hrvstream.recordings.internal.simulation;

import io.hrvstream.schemas.Beats;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;

/** The events of one heart: from a patch until a given time, and then from a watch. */
final class SensorChange implements Iterator<DueEvent> {
  private static final String PATIENT_ID = "sim-new-watch";

  private final Fleet patch;
  private final Fleet watch;
  private final Instant change;
  private boolean changed;

  SensorChange(long seed, Instant start, Instant change, int beatsPerEvent) {
    patch = new Fleet(seed, 1, start, beatsPerEvent, List.of(DeviceKind.PATCH));
    watch = new Fleet(seed, 1, start, beatsPerEvent, List.of(DeviceKind.WATCH));
    this.change = change;
  }

  @Override
  public boolean hasNext() {
    return true;
  }

  @Override
  public DueEvent next() {
    DueEvent event = (changed ? watch : patch).next();
    if (!changed && event.due().isAfter(change)) {
      changed = true;
      long patchEndMicros = event.beats().startMicros();
      do {
        event = watch.next();
      } while (event.beats().startMicros() < patchEndMicros);
    }
    Beats beats = event.beats();
    return new DueEvent(
        event.dueMicros(),
        new Beats(
            PATIENT_ID,
            beats.timeMicros(),
            beats.rrMicros(),
            beats.sequence(),
            changed ? "new-watch" : "old-patch",
            beats.activity(),
            beats.sensor(),
            beats.valid()));
  }
}
