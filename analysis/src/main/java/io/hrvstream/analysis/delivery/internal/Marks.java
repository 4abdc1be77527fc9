package io.hrvstream.analysis.delivery.internal;

import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Validity;
import java.util.List;

/**
 * A beat's activity, sensor and validity in seven bits. The job stores this code, so the lists may
 * only grow at their ends. Release 0.1.0 stored the activity alone, in the same bits.
 */
public final class Marks {
  /** Those of a beat that states nothing. */
  public static final byte NONE = 0;

  private static final List<Activity> ACTIVITIES =
      List.of(Activity.UNKNOWN, Activity.REST, Activity.EXERCISE, Activity.SLEEP);
  private static final List<Sensor> SENSORS = List.of(Sensor.ECG, Sensor.PPG);
  private static final List<Validity> VALIDITIES =
      List.of(Validity.UNSTATED, Validity.VALID, Validity.INVALID);
  private static final int SENSOR_SHIFT = 3;
  private static final int VALIDITY_SHIFT = 5;

  private Marks() {}

  public static byte of(Activity activity, Sensor sensor, Validity validity) {
    return (byte)
        (ACTIVITIES.indexOf(activity)
            | SENSORS.indexOf(sensor) << SENSOR_SHIFT
            | VALIDITIES.indexOf(validity) << VALIDITY_SHIFT);
  }

  static Activity activity(byte marks) {
    return ACTIVITIES.get(marks & 7);
  }

  public static Sensor sensor(byte marks) {
    return SENSORS.get((marks >> SENSOR_SHIFT) & 3);
  }

  public static Validity validity(byte marks) {
    return VALIDITIES.get(marks >> VALIDITY_SHIFT);
  }
}
