package io.hrvstream.jobs.internal.graph;

import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicScan;
import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.PatientEntries;
import java.util.function.Consumer;

/** Reads the patients topic from its beginning to where it ends now. */
record KafkaEntries(KafkaConnection kafka, long beatsFromMillis) implements PatientEntries {
  @Override
  public String topic() {
    return kafka.nameOf(Topic.PATIENTS);
  }

  @Override
  public void forEach(Consumer<ArrivedRecord> records) {
    try (TopicScan scan = new TopicScan(kafka, Topic.PATIENTS)) {
      scan.catchUp(record -> records.accept(ArrivalSource.arrived(record)));
    }
  }
}
