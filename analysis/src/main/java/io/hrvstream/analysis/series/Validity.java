package io.hrvstream.analysis.series;

/** A device's own verdict on an interval. */
public enum Validity {
  UNSTATED,
  /** The device vouches for it. */
  VALID,
  /** It keeps its place in time, and is used for nothing. */
  INVALID
}
