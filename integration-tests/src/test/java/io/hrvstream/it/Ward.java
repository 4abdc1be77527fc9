package io.hrvstream.it;

import io.hrvstream.schemas.Beats;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/**
 * Six made patients who, at minute 100 of 190, hold every kind of state that the job keeps. Kept
 * savepoints hold the offsets of these events, so they must never change.
 */
final class Ward {
  /** In the zone of the settings, the day ends at minute 180. */
  static final Instant START = Instant.parse("2026-03-01T20:00:00Z");

  static final int UPGRADE_MINUTE = 100;

  /** Uses every section that a settings file of 0.1.0 can have. */
  static final String SETTINGS =
      """
      parallelism: 2
      checkpoint-interval: 500ms
      web-port: 0
      day-zone: Europe/Berlin
      silence: 1h
      # The state holds the date on which each patient is forgotten. This is the furthest one.
      forget-after: 3650d
      kafka-property: {metadata.max.age.ms: 60000}
      profiles:
        ward: {base: standard, step: 150s}
        sport: {base: exercise, window: 10m, step: 10m}
      alerts:
        high_heart_rate: {above: 130}
        signal_lost: {for: 3650d}
        quick_silence: {replaces: signal_lost, for: 3s, patients: [quiet]}
        very_steady: {field: sdnn_ms, below: 1, severity: info, except-patients: ["ath*"]}
      """;

  private static final int LAST_MINUTE = 190;
  private static final long MINUTE_MICROS = 60_000_000;
  private static final int BEATS_PER_EVENT = 20;

  /** What a patient's heart and device do in one minute, and in which minute that is sent. */
  private record Minute(int rrMillis, int swingMillis, String device, String activity, int sent) {
    static Minute calm(int minute) {
      return new Minute(860, 30, "", "", minute);
    }
  }

  private record Sent(int minute, Beats event) {}

  private Ward() {}

  static List<Beats> beforeTheUpgrade() {
    return sent(0, UPGRADE_MINUTE);
  }

  static List<Beats> afterTheUpgrade() {
    return sent(UPGRADE_MINUTE, LAST_MINUTE);
  }

  static List<Beats> all() {
    return sent(0, LAST_MINUTE);
  }

  private static List<Beats> sent(int fromMinute, int toMinute) {
    List<Sent> all = new ArrayList<>();
    all.addAll(patient("hole", true, Ward::hole));
    all.addAll(patient("racing", false, Ward::racing));
    all.addAll(patient("stressed", true, Ward::stressed));
    all.addAll(patient("athlete", false, Ward::athlete));
    all.addAll(patient("two-devices", false, Ward::twoDevices));
    all.addAll(patient("quiet", true, Ward::quiet));
    return all.stream()
        .filter(each -> each.minute() >= fromMinute && each.minute() < toMinute)
        .sorted(Comparator.comparingInt(Sent::minute))
        .map(Sent::event)
        .toList();
  }

  /** One hole has gone to the archive, and one lies among the recent beats. */
  private static Minute hole(int minute) {
    boolean late = (minute >= 20 && minute < 24) || minute == 96;
    return new Minute(860, 30, "", "", late ? 110 : minute);
  }

  private static Minute racing(int minute) {
    return minute >= 80 && minute < 120 ? new Minute(400, 5, "", "", minute) : Minute.calm(minute);
  }

  /** Only the baseline from before the upgrade shows that this is a drop. */
  private static Minute stressed(int minute) {
    return minute >= 100 && minute < 140 ? new Minute(860, 4, "", "", minute) : Minute.calm(minute);
  }

  /** The mark of exercise ends just before the upgrade, and the heart races on for a while. */
  private static Minute athlete(int minute) {
    String activity = minute < 60 ? "rest" : minute < 100 ? "exercise" : "";
    return minute >= 60 && minute < 112
        ? new Minute(400, 5, "", activity, minute)
        : new Minute(860, 30, "", activity, minute);
  }

  /** The watch stands in for the strap once live, and once by a late upload. */
  private static Minute twoDevices(int minute) {
    boolean late = minute >= 30 && minute < 33;
    boolean watch = late || (minute >= 50 && minute < 70);
    return new Minute(860, 30, watch ? "watch" : "strap", "", late ? 115 : minute);
  }

  private static Minute quiet(int minute) {
    return new Minute(860, 30, "", "", minute >= 40 && minute < 150 ? -1 : minute);
  }

  private static List<Sent> patient(String id, boolean numbered, IntFunction<Minute> minutes) {
    Random random = new Random(id.hashCode());
    List<Sent> events = new ArrayList<>();
    long micros = 0;
    for (long beat = 0; micros < LAST_MINUTE * MINUTE_MICROS; beat += BEATS_PER_EVENT) {
      Minute now = minutes.apply((int) (micros / MINUTE_MICROS));
      long[] rr = new long[BEATS_PER_EVENT];
      for (int i = 0; i < rr.length; i++) {
        double wave =
            StrictMath.sin(micros * 1.4e-6)
                + StrictMath.sin(micros * 0.6e-6)
                + StrictMath.sin(micros * 0.07e-6)
                + 0.2 * random.nextGaussian();
        rr[i] = Math.round(1000 * (now.rrMillis() + now.swingMillis() * wave));
        micros += rr[i];
      }
      long time = START.toEpochMilli() * 1000 + micros;
      long sequence = numbered ? beat : Beats.NO_SEQUENCE;
      events.add(
          new Sent(now.sent(), new Beats(id, time, rr, sequence, now.device(), now.activity())));
    }
    return events;
  }
}
