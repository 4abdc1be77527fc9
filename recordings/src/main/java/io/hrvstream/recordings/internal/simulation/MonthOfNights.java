package io.hrvstream.recordings.internal.simulation;

import io.hrvstream.schemas.Beats;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * A month of nights of three wearers, up to the last that has ended, in the order of their ends.
 * Each sleeps for four hours from 01:00 UTC, and ln RMSSD varies by 0.1 from night to night. The
 * wearer {@code sim-falls-ill} loses 45% of their variability for the last four nights.
 */
public final class MonthOfNights implements Iterator<DueEvent> {
  private static final int NIGHTS = 30;
  private static final int ILL_NIGHTS = 4;
  private static final List<String> WEARERS = List.of("sim-falls-ill", "sim-rested", "sim-steady");
  private static final Duration BEDTIME = Duration.ofHours(1);
  private static final Duration SLEEP = Duration.ofHours(4);
  private static final int BEATS_PER_EVENT = 300;

  private final SplittableRandom random;
  private final Oscillation low;
  private final Oscillation high;
  private final Instant lastBedtime;
  private final Queue<DueEvent> ready =
      new PriorityQueue<>(Comparator.comparingLong(DueEvent::dueMicros));
  private int nightsLeft = NIGHTS;

  public MonthOfNights(long seed, Instant now) {
    random = new SplittableRandom(seed);
    low = new Oscillation(0.1, random);
    high = new Oscillation(0.25, random);
    lastBedtime = now.minus(BEDTIME).minus(SLEEP).truncatedTo(ChronoUnit.DAYS).plus(BEDTIME);
  }

  @Override
  public boolean hasNext() {
    return nightsLeft > 0 || !ready.isEmpty();
  }

  @Override
  public DueEvent next() {
    if (ready.isEmpty() && nightsLeft > 0) {
      nightsLeft--;
      for (int wearer = 0; wearer < WEARERS.size(); wearer++) {
        sleep(wearer, wearer == 0 && nightsLeft < ILL_NIGHTS);
      }
    }
    return ready.remove();
  }

  private void sleep(int number, boolean ill) {
    double meanMillis = (1050 - 60 * number) * (ill ? 0.85 : 1) + 15 * Draws.gaussian(random);
    double spreadMillis =
        (42 - 6 * number) * (ill ? 0.55 : 1) * StrictMath.exp(0.1 * Draws.gaussian(random));
    String id = WEARERS.get(number);
    Wearer wearer = new Wearer(id, meanMillis, spreadMillis, 1, 30, 5400, 0, 0, 0, 0, 0);
    Heart heart = new Heart(wearer, low, high, random);
    long micros = lastBedtime.minus(Duration.ofDays(nightsLeft)).toEpochMilli() * 1000;
    // The last event must end before the sleep does.
    long lastStart = micros + SLEEP.minusMinutes(6).toMillis() * 1000;
    while (micros < lastStart) {
      long[] rr = LongStream.generate(heart::nextIntervalMicros).limit(BEATS_PER_EVENT).toArray();
      micros += LongStream.of(rr).sum();
      ready.add(new DueEvent(micros, new Beats(id, micros, rr, Beats.NO_SEQUENCE, "", "sleep")));
    }
  }
}
