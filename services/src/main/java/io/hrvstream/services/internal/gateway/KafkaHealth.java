package io.hrvstream.services.internal.gateway;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.FirstContact;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaWriter;
import io.hrvstream.clients.internal.kafka.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.jspecify.annotations.Nullable;

/** Asks once a second whether beats can be written, and tells the user of each change. */
final class KafkaHealth implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration LONGEST_START = Duration.ofSeconds(15);

  private final Admin admin;
  private final String topic;
  private final KafkaWriter writer;
  private final Consumer<String> notes;
  private final Thread thread = new Thread(this::watch, "gateway-kafka-health");
  private volatile boolean healthy = true;

  /** Waits until beats can be written, or throws with the reason why not. */
  KafkaHealth(KafkaConnection kafka, KafkaWriter writer, Consumer<String> notes)
      throws InterruptedException {
    this.writer = writer;
    this.notes = notes;
    topic = kafka.nameOf(Topic.BEATS);
    admin = FirstContact.connect(kafka);
    long deadline = System.nanoTime() + LONGEST_START.toNanos();
    for (String trouble = trouble(); trouble != null; trouble = trouble()) {
      if (System.nanoTime() - deadline > 0) {
        admin.close(Duration.ZERO);
        throw CommandFailure.failed(
            "Beats cannot be written to %s (%s).".formatted(topic, trouble));
      }
      Thread.sleep(50);
    }
    thread.setDaemon(true);
    thread.start();
  }

  boolean isHealthy() {
    return healthy;
  }

  private void watch() {
    try {
      while (true) {
        Thread.sleep(PAUSE.toMillis());
        String trouble = trouble();
        if (healthy && trouble != null) {
          notes.accept(
              "Warning: the gateway cannot write to %s (%s). It answers 503 until it can."
                  .formatted(topic, trouble));
        } else if (!healthy && trouble == null) {
          notes.accept("The gateway can write to %s again.".formatted(topic));
        }
        healthy = trouble == null;
      }
    } catch (InterruptedException e) {
      admin.close(Duration.ZERO);
    }
  }

  private @Nullable String trouble() throws InterruptedException {
    boolean known = writer.knows(Topic.BEATS);
    DescribeTopicsOptions options =
        new DescribeTopicsOptions()
            .includeAuthorizedOperations(true)
            .timeoutMs((int) PATIENCE.toMillis());
    try {
      for (TopicDescription found :
          admin.describeTopics(List.of(topic), options).allTopicNames().get().values()) {
        Set<AclOperation> rights = found.authorizedOperations();
        if (rights != null && !rights.contains(AclOperation.WRITE)) {
          return "this client lacks the right Write on it";
        }
      }
    } catch (ExecutionException e) {
      return CommandFailure.reason(e);
    }
    return known ? null : "its partitions are not known yet";
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
