package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.kafka.EntryFollower;
import io.hrvstream.clients.internal.kafka.EntryFollower.Access;
import io.hrvstream.clients.internal.kafka.EntryHistory;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the patients topic says, for all of a store's threads. It is read apart from the table of
 * entries, so that erasures are known even if that table is behind or missing.
 */
final class KnownEntries implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(KnownEntries.class);

  private final EntryHistory history = new EntryHistory();
  private final KafkaConnection kafka;
  private final EntryFollower follower;
  private final Notices notices;

  private boolean prepared;
  private boolean closed;
  private long readNanos = System.nanoTime() - Duration.ofDays(1).toNanos();

  KnownEntries(StoreSettings settings, Notices notices) {
    kafka = settings.kafka();
    follower = new EntryFollower(kafka, settings.registry(), settings.limits());
    this.notices = notices;
  }

  EntryHistory history() {
    return history;
  }

  /**
   * Learns every entry that was committed at a {@link System#nanoTime}, if the topic can be read.
   * Returns the time, no earlier than that, up to which they are known.
   */
  synchronized long catchUp(long untilNanos) throws InterruptedException {
    if (closed) {
      throw new InterruptedException();
    }
    if (!prepared) {
      try (KafkaTopics topics = new KafkaTopics(kafka)) {
        for (ResultTable table : ResultTable.values()) {
          if (table.madeBy() != null) {
            topics.prepareOptional(table.topic()).ifPresent(LOG::warn);
          }
        }
      }
      prepared = true;
    }
    if (readNanos - untilNanos < 0) {
      long startNanos = System.nanoTime();
      warnOf(follower.catchUp(history::take));
      readNanos = startNanos;
    }
    return readNanos;
  }

  void warnOf(Access access) {
    if (access != Access.READABLE) {
      notices.tellOnce(
          "Warning: the store cannot read %s, so it learns of no erasure and stores no entry. Results still get their rows. %s"
              .formatted(
                  kafka.nameOf(Topic.PATIENTS),
                  access == Access.DENIED
                      ? "Grant the right Read on that topic."
                      : "Have it created, with one partition and cleanup.policy=compact."));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    follower.close();
  }
}
