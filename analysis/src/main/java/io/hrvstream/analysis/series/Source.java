package io.hrvstream.analysis.series;

import org.jspecify.annotations.Nullable;

/**
 * Where intervals come from.
 *
 * @param sensor how the beats were found
 * @param deviceId the device's id, if it has one
 */
public record Source(Sensor sensor, @Nullable String deviceId) {
  /** The source of intervals that name none. */
  public static final Source UNSTATED = new Source(Sensor.ECG, null);
}
