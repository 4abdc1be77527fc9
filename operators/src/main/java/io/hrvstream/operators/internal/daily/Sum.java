package io.hrvstream.operators.internal.daily;

/**
 * What is added up over a day. Times are in microseconds. The order is that of stored state, so new
 * ones go last.
 */
enum Sum {
  BEATS,
  WEAR,
  IRREGULAR,
  ECTOPIC_BEATS,
  MISSED_BEATS,
  EXTRA_BEATS,
  /** Real beats of any kind, in segments that have a heart rate. */
  PULSES,
  PULSE_TIME,
  /** The wear time of good segments, from which all the following come. */
  ANALYZED,
  INTERVALS,
  INTERVAL_SUM,
  INTERVAL_SQUARES,
  PAIRS,
  DIFFERENCE_SQUARES,
  LARGE_DIFFERENCES,
  ANCHORS,
  ANCHOR_RESPONSES,
  SEGMENTS,
  MEAN_SUM,
  MEAN_SQUARES,
  DEVIATION_SUM,
  /** What timing noise added to the squared differences, and was taken out of them. */
  NOISE_SQUARES,
  /** How many segments came mostly from an optical sensor. */
  OPTICAL,
  /** How many were mostly marked as sleep. */
  ASLEEP,
  /** How many were mostly marked as exercise. */
  EXERCISING
}
