package io.hrvstream.clients.internal.kafka;

import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.SchemaRegistryException;
import io.hrvstream.schemas.internal.EntryDecoder;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * Follows the patients topic for a service that must also run without it. It serves one thread at a
 * time.
 */
public final class EntryFollower implements AutoCloseable {
  /** How often to ask again for a right, and to look for a new topic of the same name. */
  private static final Duration REFRESH = Duration.ofSeconds(5);

  private final KafkaConnection kafka;
  private final Duration patience;
  private final EntryDecoder decoder;
  private final UnaryOperator<EntryChange> check;

  private @Nullable KafkaTopics topics;
  private @Nullable TopicScan scan;
  private String topicId = "";
  private Access access = Access.MISSING;
  private long refreshedNanos;

  /** Whether the topic can be read. */
  public enum Access {
    READABLE,
    MISSING,
    DENIED;

    /** Returns what a failure says of a topic. An outage says nothing against it. */
    public static Access after(Throwable failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof TopicAuthorizationException) {
          return DENIED;
        }
        if (cause instanceof UnknownTopicOrPartitionException) {
          return MISSING;
        }
      }
      return READABLE;
    }
  }

  /** Says no word to the broker yet. */
  public EntryFollower(
      KafkaConnection kafka, @Nullable SchemaRegistry registry, EntryLimits limits) {
    this(kafka, registry, limits, TopicScan.USUAL_PATIENCE);
  }

  /** Takes how long it waits for the topic's records. */
  public EntryFollower(
      KafkaConnection kafka,
      @Nullable SchemaRegistry registry,
      EntryLimits limits,
      Duration patience) {
    this.patience = patience;
    check = limits.newCheck();
    this.kafka = kafka;
    decoder = new EntryDecoder(registry, kafka.nameOf(Topic.PATIENTS));
  }

  /**
   * Reads on to where the topic ends now. An outage of Kafka or the registry throws, and the next
   * call then goes on from the record that the registry held up, or else begins anew.
   */
  public Access catchUp(Consumer<EntryChange> changes) throws InterruptedException {
    boolean due = System.nanoTime() - refreshedNanos > REFRESH.toNanos();
    if (access == Access.DENIED && !due) {
      return access;
    }
    try {
      TopicScan open = scan == null || topicId.isEmpty() || due ? refresh() : scan;
      open.catchUp(record -> changes.accept(check.apply(EntryChange.of(record, decoder))));
      access = Access.READABLE;
    } catch (SchemaRegistryException e) {
      throw e;
    } catch (RuntimeException e) {
      // Kafka may come back with another topic of this name.
      topicId = "";
      access = Access.after(e);
      if (access == Access.READABLE) {
        throw e;
      }
    }
    return access;
  }

  private TopicScan refresh() throws InterruptedException {
    refreshedNanos = System.nanoTime();
    if (topics == null) {
      topics = new KafkaTopics(kafka);
    }
    String id = topics.id(Topic.PATIENTS);
    if (scan == null || !id.equals(topicId)) {
      closeScan();
      scan = new TopicScan(kafka, Topic.PATIENTS, patience);
      topicId = id;
    }
    return scan;
  }

  private void closeScan() {
    TopicScan open = scan;
    scan = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() {
    if (topics != null) {
      topics.close();
      topics = null;
    }
    closeScan();
  }
}
