package io.hrvstream.cli.internal.consume;

import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaWriter;
import io.hrvstream.clients.internal.kafka.Outgoing;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.dashboard.internal.ActionSink;
import io.hrvstream.schemas.AlertAction;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.SchemaRegistryException;
import io.hrvstream.schemas.WireFormat;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Writes what people do on the dashboard to the topic of actions. Thread-safe. */
final class ActionWriter implements ActionSink, AutoCloseable {
  private final KafkaWriter writer;
  private final String topic;
  private final RecordEncoder encoder;

  ActionWriter(KafkaConnection kafka, WireFormat format) {
    writer = new KafkaWriter(kafka);
    topic = kafka.nameOf(Topic.ALERT_ACTIONS);
    encoder = new RecordEncoder(format, topic);
  }

  @Override
  public void write(AlertAction action) throws IOException, InterruptedException {
    try {
      writer.writeAndWait(
          Topic.ALERT_ACTIONS, List.of(new Outgoing(action.getPatientId(), encode(action))));
    } catch (ExecutionException | SchemaRegistryException e) {
      throw new IOException(
          e.getCause() instanceof TopicAuthorizationException
              ? "This was not saved, because the dashboard lacks the right Write on %s."
                  .formatted(topic)
              : "Kafka has not confirmed this in %s, so it may not be saved. Try again."
                  .formatted(topic),
          e);
    }
  }

  private synchronized byte[] encode(AlertAction action) {
    return encoder.encode(action);
  }

  @Override
  public void close() {
    writer.close();
  }
}
