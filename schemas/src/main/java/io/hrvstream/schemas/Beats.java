package io.hrvstream.schemas;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A beat event in whole microseconds. {@link BeatDecoder} returns only valid ones.
 *
 * @param patientId whose beats these are
 * @param timeMicros when the last interval ended, since the epoch
 * @param rrMicros the intervals, oldest first; not copied, so not to be changed
 * @param sequence the running number of the first interval, or {@link #NO_SEQUENCE}
 * @param deviceId the device, or the empty string
 * @param activity {@code rest}, {@code exercise}, {@code sleep}, or the empty string
 * @param sensor {@code ecg}, {@code ppg}, or the empty string, which counts as {@code ecg}
 * @param valid the device's verdict on each interval, or an empty array; not copied either
 */
@SuppressWarnings("ArrayRecordComponent") // Boxing each beat is too dear; equals compares contents.
public record Beats(
    String patientId,
    long timeMicros,
    long[] rrMicros,
    long sequence,
    String deviceId,
    String activity,
    String sensor,
    boolean[] valid) {
  /** The {@code sequence} of an event that has none. */
  public static final long NO_SEQUENCE = -1;

  private static final boolean[] NO_VERDICTS = {};

  /** Refuses verdicts that do not pair with the intervals. */
  public Beats {
    if (valid.length != 0 && valid.length != rrMicros.length) {
      throw new IllegalArgumentException(
          "valid has %d verdicts for %d intervals; give one for each, or none."
              .formatted(valid.length, rrMicros.length));
    }
  }

  /** Makes an event that states neither its sensor nor which intervals are valid. */
  public Beats(
      String patientId,
      long timeMicros,
      long[] rrMicros,
      long sequence,
      String deviceId,
      String activity) {
    this(patientId, timeMicros, rrMicros, sequence, deviceId, activity, "", NO_VERDICTS);
  }

  /** Returns when the first interval began. */
  public long startMicros() {
    long start = timeMicros;
    for (long rr : rrMicros) {
      start -= rr;
    }
    return start;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Beats that
        && patientId.equals(that.patientId)
        && timeMicros == that.timeMicros
        && Arrays.equals(rrMicros, that.rrMicros)
        && sequence == that.sequence
        && deviceId.equals(that.deviceId)
        && activity.equals(that.activity)
        && sensor.equals(that.sensor)
        && Arrays.equals(valid, that.valid);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        patientId,
        timeMicros,
        Arrays.hashCode(rrMicros),
        sequence,
        deviceId,
        activity,
        sensor,
        Arrays.hashCode(valid));
  }

  /** Leaves out the patient and the intervals, which must not reach a log. */
  @Override
  public String toString() {
    return "Beats["
        + rrMicros.length
        + " intervals until "
        + timeMicros
        + ", sequence "
        + sequence
        + "]";
  }
}
