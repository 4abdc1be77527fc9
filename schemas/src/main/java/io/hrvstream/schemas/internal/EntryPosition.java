package io.hrvstream.schemas.internal;

/**
 * Where and when a record reached the patients topic.
 *
 * @param millis the record's Kafka timestamp
 */
public record EntryPosition(int partition, long offset, long millis) {
  /**
   * Tells whether this record replaces another of the same patient. The time decides between
   * partitions, and between a topic and an earlier one of the same name.
   */
  public boolean follows(EntryPosition other) {
    return partition == other.partition
        ? offset > other.offset || millis > other.millis
        : millis > other.millis;
  }
}
