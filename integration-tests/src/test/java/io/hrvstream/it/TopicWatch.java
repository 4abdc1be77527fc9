package io.hrvstream.it;

import io.hrvstream.clients.internal.kafka.KafkaConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Follows the committed records of a topic, and remembers their keys. */
final class TopicWatch implements AutoCloseable {
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Set<String> keys = new HashSet<>();

  TopicWatch(Broker broker, String topic) {
    consumer = new KafkaConnection(broker.address()).committedConsumer(Map.of());
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(partition -> new TopicPartition(topic, partition.partition()))
            .toList());
  }

  boolean hasKey(String key) {
    consumer
        .poll(Duration.ofMillis(50))
        .forEach(record -> keys.add(new String(record.key(), StandardCharsets.UTF_8)));
    return keys.contains(key);
  }

  @Override
  public void close() {
    consumer.close();
  }
}
