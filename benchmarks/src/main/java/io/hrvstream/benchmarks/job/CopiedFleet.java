package io.hrvstream.benchmarks.job;

import io.hrvstream.schemas.Beats;
import java.util.List;
import java.util.function.Consumer;

/** A live fleet in which each patient sends what one of a few simulated wearers does. */
final class CopiedFleet {
  private final List<WearersDay> days;
  private final int patients;
  private final int[] sent;
  private long beats;

  CopiedFleet(List<WearersDay> days, int patients) {
    this.days = days;
    this.patients = patients;
    sent = new int[days.size()];
  }

  long beats() {
    return beats;
  }

  /** Gives each patient's events that have ended by a time. */
  void advanceTo(long micros, Consumer<Beats> events) {
    for (int wearer = 0; wearer < sent.length; wearer++) {
      List<Beats> own = days.get(wearer).next();
      for (; own.get(sent[wearer]).timeMicros() <= micros; sent[wearer]++) {
        Beats event = own.get(sent[wearer]);
        for (int patient = wearer; patient < patients; patient += sent.length) {
          events.accept(
              new Beats(
                  Wearers.id(patient),
                  event.timeMicros(),
                  event.rrMicros(),
                  event.sequence(),
                  event.deviceId(),
                  event.activity(),
                  event.sensor(),
                  event.valid()));
          beats += event.rrMicros().length;
        }
      }
    }
  }
}
