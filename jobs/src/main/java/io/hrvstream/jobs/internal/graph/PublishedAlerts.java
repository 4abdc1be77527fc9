package io.hrvstream.jobs.internal.graph;

import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicScan;
import io.hrvstream.operators.EarlierAlerts;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.SchemaRegistry;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the alerts topic from its beginning to where it ends now. */
record PublishedAlerts(KafkaConnection kafka, @Nullable SchemaRegistry registry)
    implements EarlierAlerts {
  private static final Logger LOG = LoggerFactory.getLogger(PublishedAlerts.class);

  @Override
  public void forEach(Consumer<Alert> alerts) {
    String topic = kafka.nameOf(Topic.ALERTS);
    RecordDecoder decoder = new RecordDecoder(registry, topic);
    try (TopicScan scan = new TopicScan(kafka, Topic.ALERTS)) {
      AtomicInteger unreadable = new AtomicInteger();
      scan.catchUp(record -> unreadable.addAndGet(give(decoder, record.value(), alerts) ? 0 : 1));
      if (unreadable.get() > 0) {
        LOG.warn(
            "{} records of {} cannot be read as alerts. If one is open, this job will not clear it.",
            unreadable,
            topic);
      }
    } catch (AuthorizationException e) {
      LOG.warn(
          "Without the right Read on {}, this job cannot take over the open alerts of an earlier run.",
          topic);
    }
  }

  private static boolean give(
      RecordDecoder decoder, byte @Nullable [] payload, Consumer<Alert> alerts) {
    try {
      alerts.accept(
          (Alert)
              decoder.decode(
                  Objects.requireNonNullElse(payload, new byte[0]), Alert.getClassSchema()));
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
