package io.hrvstream.jobs.internal.graph;

import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.JobSettings;
import java.util.Map;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaSinkBuilder;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The sinks of the result topics. */
final class KafkaSinks {
  /**
   * The sink's own transaction timeout, an hour, is more than a broker allows by default. This is
   * that maximum: a transaction that expires before a restart commits it loses its records.
   */
  private static final Map<String, Object> DEFAULTS =
      Map.of(
          ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, "900000",
          ProducerConfig.LINGER_MS_CONFIG, "20",
          ProducerConfig.BATCH_SIZE_CONFIG, "131072");

  private KafkaSinks() {}

  /** Every sink is transactional except that of alerts, which must not wait for a checkpoint. */
  static Sink<EncodedRecord> of(Topic topic, JobSettings settings) {
    KafkaRecordSerializationSchema<EncodedRecord> asItIs =
        (record, context, time) ->
            new ProducerRecord<>(record.topic(), record.key(), record.value());
    KafkaSinkBuilder<EncodedRecord> sink =
        KafkaSink.<EncodedRecord>builder().setRecordSerializer(asItIs);
    if (topic == Topic.ALERTS) {
      return sink.setKafkaProducerConfig(
              settings.clientProperties(Map.of(ProducerConfig.LINGER_MS_CONFIG, "0")))
          .setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE)
          .build();
    }
    return new TransactionalSink<>(
        sink.setKafkaProducerConfig(settings.clientProperties(DEFAULTS))
            .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
            .setTransactionalIdPrefix(settings.jobName() + "-" + settings.kafka().nameOf(topic))
            .build(),
        settings.clientProperties(Map.of()));
  }
}
