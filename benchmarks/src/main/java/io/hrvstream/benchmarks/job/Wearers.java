package io.hrvstream.benchmarks.job;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.recordings.internal.simulation.Fleet;
import io.hrvstream.schemas.Beats;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A fleet that is cheap to run: each patient replays one of 500 simulated hours, artefacts
 * included, from a place of their own. Their clocks are exact, and they lose no beat.
 */
final class Wearers {
  private static final int HOURS = 500;
  private static final long[][] POOL = simulate();

  /** Changes an interval, by the patient and the time at which it begins. */
  interface Story {
    long interval(int patient, long startMicros, long rrMicros);
  }

  private final int beatsPerEvent;
  private final Story story;
  private final long[] sequences;
  private final long[] starts;
  private final long[] dues;
  private final int[] offsets;

  Wearers(int patients, int beatsPerEvent, long startMicros, Story story) {
    this.beatsPerEvent = beatsPerEvent;
    this.story = story;
    SplittableRandom random = new SplittableRandom(1);
    sequences = new long[patients];
    offsets = random.ints(patients, 0, 1000).toArray();
    starts = random.longs(patients, startMicros, startMicros + beatsPerEvent * 850_000L).toArray();
    dues = new long[patients];
    Arrays.setAll(dues, patient -> starts[patient] + Arrays.stream(upcoming(patient)).sum());
  }

  static String id(int patient) {
    return "p-" + patient;
  }

  static int numberOf(String id) {
    return Integer.parseInt(id.substring("p-".length()));
  }

  /** Gives each patient's events that have ended by a time. */
  void advanceTo(long micros, Consumer<Beats> events) {
    for (int patient = 0; patient < dues.length; patient++) {
      while (dues[patient] <= micros) {
        events.accept(
            new Beats(id(patient), dues[patient], upcoming(patient), sequences[patient], "", ""));
        sequences[patient] += beatsPerEvent;
        starts[patient] = dues[patient];
        for (long rr : upcoming(patient)) {
          dues[patient] += rr;
        }
      }
    }
  }

  private long[] upcoming(int patient) {
    long[] hour = POOL[patient % HOURS];
    long[] rr = new long[beatsPerEvent];
    int at = (int) ((offsets[patient] + sequences[patient]) % hour.length);
    for (int i = 0; i < rr.length; i++) {
      rr[i] = story.interval(patient, starts[patient], hour[at]);
      at = at + 1 == hour.length ? 0 : at + 1;
    }
    return rr;
  }

  private static long[][] simulate() {
    Fleet fleet = Fleet.of(1, HOURS, Instant.EPOCH, 30);
    long[][] pool = new long[HOURS][];
    for (int wearer = 0; wearer < HOURS; wearer++) {
      IntervalSeries hour = fleet.truth(wearer, Instant.ofEpochSecond(3600)).measured();
      pool[wearer] =
          IntStream.range(0, hour.size())
              .mapToLong(hour::rrMicros)
              .filter(rr -> rr <= IntervalSeries.LONGEST_INTERVAL_MICROS)
              .toArray();
    }
    return pool;
  }
}
