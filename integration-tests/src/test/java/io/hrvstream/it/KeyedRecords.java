package io.hrvstream.it;

import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Writes entries and results as any Kafka client could, each at a later time than the last. */
final class KeyedRecords implements AutoCloseable {
  static final String PATIENTS = "hrv-patients";

  private final KafkaProducer<String, byte[]> producer;

  KeyedRecords(Broker broker) {
    producer =
        new KafkaProducer<>(
            Map.<String, Object>of("bootstrap.servers", broker.address()),
            new StringSerializer(),
            new ByteArraySerializer());
  }

  /** Writes an entry of these fields, which are JSON with single quotes. */
  void entry(String id, String fields) throws Exception {
    String json = "{\"patient_id\": \"%s\", %s}".formatted(id, fields.replace('\'', '"'));
    send(new ProducerRecord<>(PATIENTS, id, json.getBytes(StandardCharsets.UTF_8)));
  }

  void erase(String id) throws Exception {
    entry(id, "'status': 'erased'");
  }

  void tombstone(String id) throws Exception {
    send(new ProducerRecord<>(PATIENTS, id, null));
  }

  void result(String topic, String id, SpecificRecord record) throws Exception {
    send(new ProducerRecord<>(topic, id, new RecordEncoder(Encoding.AVRO).encode(record)));
  }

  private void send(ProducerRecord<String, byte[]> record) throws Exception {
    producer.send(record).get();
    Thread.sleep(2);
  }

  @Override
  public void close() {
    producer.close();
  }
}
