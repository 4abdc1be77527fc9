package io.hrvstream.it;

import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A running {@code hrvstream broker}. */
record Broker(Shell shell, Launched process, String address) {
  /** Starts a command that connects to this broker. */
  Launched hrvstream(String line, Object... arguments) throws IOException {
    return shell.hrvstream(line + " --bootstrap-servers " + address, arguments);
  }

  /** Publishes events in their order, and waits until the broker has them. */
  void publish(List<Beats> events) throws Exception {
    publish(events, Duration.ZERO);
  }

  /** Spreads them over a time. */
  void publish(List<Beats> events, Duration time) throws Exception {
    RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);
    Map<String, Object> settings = Map.of("bootstrap.servers", address);
    try (var producer =
        new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
      List<Future<?>> sent = new ArrayList<>();
      for (Beats event : events) {
        TimeUnit.NANOSECONDS.sleep(time.toNanos() / events.size());
        sent.add(
            producer.send(
                new ProducerRecord<>("hrv-beats", event.patientId(), encoder.encode(event))));
      }
      for (Future<?> each : sent) {
        each.get();
      }
    }
  }

  /** Starts a broker at the same address on the same records, once this one has ended. */
  Broker again() throws Exception {
    return shell.broker("--port " + address.substring(address.indexOf(':') + 1));
  }

  /** Counts a topic's offsets, those of open transactions included. */
  long written(String topic) {
    Map<String, Object> settings = Map.of("bootstrap.servers", address);
    try (var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
      return consumer.endOffsets(partitions(consumer, topic)).values().stream()
          .mapToLong(end -> end)
          .sum();
    }
  }

  /** Returns the committed records of a topic as lines of JSON. */
  List<String> committed(String topic) throws Exception {
    return hrvstream("tail --until-end --format jsonl", topic).awaitExit(0).out();
  }

  /** Returns the committed records of a topic as they are, read by Kafka's own client. */
  List<byte[]> committedBytes(String topic) {
    Map<String, Object> settings =
        Map.of("bootstrap.servers", address, "isolation.level", "read_committed");
    try (var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
      List<TopicPartition> partitions = partitions(consumer, topic);
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      List<byte[]> values = new ArrayList<>();
      while (partitions.stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
        consumer.poll(Duration.ofMillis(200)).forEach(record -> values.add(record.value()));
      }
      return values;
    }
  }

  List<String> committedText(String topic) {
    return committedBytes(topic).stream()
        .map(value -> new String(value, StandardCharsets.UTF_8))
        .toList();
  }

  /** Returns the fingerprint in the header of each committed record of single-object Avro. */
  List<String> fingerprints(String topic) {
    return committedBytes(topic).stream()
        .map(value -> ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).getLong(2))
        .map(HexFormat.of()::toHexDigits)
        .toList();
  }

  private static List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
    return consumer.partitionsFor(topic).stream()
        .map(partition -> new TopicPartition(topic, partition.partition()))
        .toList();
  }

  /** Waits until a job has committed windows, and then none for several checkpoints. */
  void awaitRest(Launched job) throws Exception {
    job.await("windows", () -> written("hrv-windows") > 0);
    long before;
    do {
      before = written("hrv-windows");
      Thread.sleep(5000);
    } while (written("hrv-windows") > before);
  }

  Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", address));
  }
}
