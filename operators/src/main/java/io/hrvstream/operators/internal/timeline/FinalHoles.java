package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.Continuity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.operators.internal.Wildcard;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * What a timeline knows of the holes that no upload will fill, so that the beats around them need
 * not be kept. Times are the patient's, in microseconds.
 */
final class FinalHoles {
  /** Events that were merely held up on their way arrive within this time. */
  private static final long WAIT_MICROS = 15 * 60_000_000L;

  static final long NONE_WAITING = Long.MAX_VALUE;

  /** An optical sensor drops such stretches itself, whenever the arm moves. */
  private static final long LONGEST_OPTICAL_MICROS = 5_000_000;

  /** A device that has sent nothing for a week has been replaced. */
  private static final long SECOND_DEVICE_MICROS = 7 * 86_400_000_000L;

  private static final long MINUTE_MICROS = 60_000_000;
  private static final long NEVER = Progress.NONE.newest();

  /** The minutes with a final hole, as runs from the first to the last. */
  private final NavigableMap<Long, Long> minutes = new TreeMap<>();

  /** When the earliest hole began that has only to grow older to be final. */
  long waitingMicros = NONE_WAITING;

  /** When the patient was last seen with two devices. */
  private long secondDeviceMicros = NEVER;

  /** When beats last came that were later than the wait. Their upload may not have ended. */
  private long uploadMicros = NEVER;

  static FinalHoles unpack(byte[] packed) {
    FinalHoles holes = new FinalHoles();
    ByteReader in = new ByteReader(packed);
    if (in.hasMore()) {
      holes.waitingMicros = in.signed();
      holes.secondDeviceMicros = in.signed();
      holes.uploadMicros = in.signed();
    }
    long last = 0;
    while (in.hasMore()) {
      long first = last + in.signed();
      last = first + in.unsigned();
      holes.minutes.put(first, last);
    }
    return holes;
  }

  byte[] pack() {
    ByteWriter out = new ByteWriter(32 + 4 * minutes.size());
    if (waitingMicros != NONE_WAITING
        || Math.max(secondDeviceMicros, uploadMicros) != NEVER
        || !minutes.isEmpty()) {
      out.signed(waitingMicros).signed(secondDeviceMicros).signed(uploadMicros);
    }
    long last = 0;
    for (Map.Entry<Long, Long> run : minutes.entrySet()) {
      out.signed(run.getKey() - last).unsigned(run.getValue() - run.getKey());
      last = run.getValue();
    }
    return out.toArray();
  }

  /**
   * Tells by the position after a hole whether the device has nothing more to send for it. With a
   * second device, any hole may yet be filled.
   *
   * @param neverLate the devices of which the user has said so
   */
  IntPredicate stayEmptyIn(BeatLog log, List<Wildcard> neverLate, long nowMicros) {
    boolean oneDevice = secondDeviceMicros < nowMicros - SECOND_DEVICE_MICROS;
    return after -> oneDevice && staysEmpty(log, after, neverLate);
  }

  private static boolean staysEmpty(BeatLog log, int i, List<Wildcard> neverLate) {
    if (!log.device(i).equals(log.device(i - 1))) {
      return false;
    }
    boolean overlong = log.rr(i) > IntervalSeries.LONGEST_INTERVAL_MICROS;
    boolean invalidTime =
        overlong
            && log.validity(i) == Validity.INVALID
            && !log.numbered(i)
            && log.slack(i) <= Continuity.JITTER_MICROS;
    boolean shortOptical =
        log.sensor(i) == Sensor.PPG
            && log.sensor(i - 1) == Sensor.PPG
            && log.slack(i) + (overlong ? log.rr(i) : 0) <= LONGEST_OPTICAL_MICROS;
    return log.countsOn(i)
        || invalidTime
        || shortOptical
        || neverLate.stream().anyMatch(each -> each.matches(log.device(i)));
  }

  /**
   * Tells whether a hole at a time has waited long enough. What an upload leaves of one waits anew.
   */
  boolean hasWaited(long holeMicros, long newestMicros) {
    return Math.max(holeMicros, uploadMicros) <= newestMicros - WAIT_MICROS;
  }

  void noteNewBeats(long firstMicros, long newestMicros) {
    if (firstMicros <= newestMicros - WAIT_MICROS) {
      uploadMicros = newestMicros;
    }
  }

  void noteSecondDevice(long micros) {
    secondDeviceMicros = Math.max(secondDeviceMicros, micros);
  }

  /** Notes a final hole, with room for the jitter of stamps. */
  void add(long fromMicros, long toMicros) {
    long first = minuteOf(fromMicros - Continuity.JITTER_MICROS);
    long last = Math.max(first, minuteOf(toMicros + Continuity.JITTER_MICROS));
    for (Map.Entry<Long, Long> run = minutes.floorEntry(last + 1);
        run != null && run.getValue() >= first - 1;
        run = minutes.floorEntry(last + 1)) {
      first = Math.min(first, run.getKey());
      last = Math.max(last, run.getValue());
      minutes.remove(run.getKey());
    }
    minutes.put(first, last);
  }

  /** Tells whether a time lies in a minute with such a hole. */
  boolean mayHold(long micros) {
    Map.Entry<Long, Long> run = minutes.floorEntry(minuteOf(micros));
    return run != null && run.getValue() >= minuteOf(micros);
  }

  void forgetBefore(long micros) {
    minutes.values().removeIf(last -> last < minuteOf(micros));
  }

  private static long minuteOf(long micros) {
    return Math.floorDiv(micros, MINUTE_MICROS);
  }
}
