package io.hrvstream.services.internal.store;

import io.hrvstream.schemas.internal.UnknownSchemaException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one poll.
 *
 * @param read how many records were read, junk included
 * @param reached the offsets that follow them
 * @param unreadable why a partition stops short of what was polled, or null
 */
record Batch(
    List<Row> rows,
    int read,
    Map<TopicPartition, Long> reached,
    @Nullable UnknownSchemaException unreadable) {
  /** Reads records, given the consumer's positions after them. */
  static Batch of(
      ConsumerRecords<byte[], byte[]> records,
      Map<TopicPartition, Long> positions,
      TableContent content) {
    List<Row> rows = new ArrayList<>();
    Map<TopicPartition, Long> reached = new HashMap<>(positions);
    UnknownSchemaException unreadable = null;
    int read = 0;
    for (TopicPartition partition : records.partitions()) {
      for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
        try {
          content.read(record).ifPresent(rows::add);
          read++;
        } catch (UnknownSchemaException e) {
          unreadable =
              new UnknownSchemaException(
                  "The store cannot read the next record of %s, at offset %d of partition %d. %s"
                      .formatted(
                          record.topic(), record.offset(), record.partition(), e.getMessage()));
          reached.put(partition, record.offset());
          break;
        }
      }
    }
    return new Batch(rows, read, reached, unreadable);
  }
}
