package io.hrvstream.operators.internal.daily;

/** Hears what becomes of the 5-minute segments of the patient who is being worked on. */
interface SegmentObserver {
  SegmentObserver NONE = (startMicros, packedSums, settled) -> {};

  /**
   * Takes a segment that is new, has changed, or is now merged into its day. One that has changed
   * is also shown as it was, since late beats can outvote its mark of sleep.
   *
   * @param settled whether it is merged, which happens once. Until then its day holds its sums
   */
  void segment(long startMicros, byte[] packedSums, boolean settled);
}
