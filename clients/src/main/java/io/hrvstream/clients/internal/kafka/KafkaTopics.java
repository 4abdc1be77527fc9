package io.hrvstream.clients.internal.kafka;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates and inspects our topics. Opening it finds out an unreachable broker. */
public final class KafkaTopics implements AutoCloseable {
  private final KafkaConnection kafka;
  private final Admin admin;

  public KafkaTopics(KafkaConnection kafka) throws InterruptedException {
    this.kafka = kafka;
    admin = FirstContact.connect(kafka);
  }

  /** Creates those of the topics that are missing, and returns their names. */
  public List<String> createMissing(List<Topic> wanted) throws InterruptedException {
    Set<String> existing = answer(admin.listTopics().names());
    List<String> missing = new ArrayList<>();
    for (Topic each : wanted) {
      String name = kafka.nameOf(each);
      if (existing.contains(name)) {
        continue;
      }
      missing.add(name);
      NewTopic topic =
          new NewTopic(name, Optional.of(each.partitions()), Optional.empty())
              .configs(each.settings());
      try {
        admin.createTopics(List.of(topic)).all().get();
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw CommandFailure.failed(
              "The topic %s is missing or hidden, and cannot be created (%s). Grant the right Describe on it, or have it created with %smessage.timestamp.type=LogAppendTime."
                  .formatted(
                      name,
                      CommandFailure.reason(e),
                      each.isCompacted() ? "one partition, cleanup.policy=compact and " : ""),
              e);
        }
      }
    }
    if (!missing.isEmpty()) {
      awaitVisible(missing);
    }
    return missing;
  }

  /** Brokers learn of a new topic a moment after the controller has confirmed it. */
  private void awaitVisible(List<String> names) throws InterruptedException {
    long deadline = System.nanoTime() + Duration.ofMillis(FirstContact.PATIENCE_MILLIS).toNanos();
    while (!answer(admin.listTopics().names()).containsAll(names)
        && System.nanoTime() - deadline < 0) {
      Thread.sleep(50);
    }
  }

  /** Warns if producers, and not the broker, stamp the records by which silence is measured. */
  public void checkArrivalTimes(Terminal terminal) throws InterruptedException {
    check(
        Topic.BEATS,
        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
        Topic.LOG_APPEND_TIME,
        "uses CreateTime, so silence is measured on the producers' clocks",
        terminal);
  }

  private void check(Topic topic, String key, String wanted, String otherwise, Terminal terminal)
      throws InterruptedException {
    String name = kafka.nameOf(topic);
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
    try {
      for (var config : admin.describeConfigs(List.of(resource)).all().get().values()) {
        ConfigEntry found = config.get(key);
        if (found != null && !wanted.equals(found.value())) {
          terminal.note("Warning: %s %s. Set %s=%s on it.".formatted(name, otherwise, key, wanted));
        }
      }
    } catch (ExecutionException e) {
      terminal.note(
          "Warning: cannot check that %s has %s=%s (%s)."
              .formatted(name, key, wanted, CommandFailure.reason(e)));
    }
  }

  /**
   * Creates a topic that one can go without if it is missing, and returns a sentence on why this
   * client cannot read it, if it cannot.
   */
  public Optional<String> prepareOptional(Topic topic) throws InterruptedException {
    return prepare(topic, AclOperation.READ, "Read");
  }

  /** Does the same for a topic that this client is to write. */
  public Optional<String> prepareOptionalOutput(Topic topic) throws InterruptedException {
    return prepare(topic, AclOperation.WRITE, "Write");
  }

  private Optional<String> prepare(Topic topic, AclOperation operation, String right)
      throws InterruptedException {
    String name = kafka.nameOf(topic);
    if (isHidden(name)) {
      return Optional.of(
          "This client lacks the right %s on %s, and Create if that topic is missing."
              .formatted(right, name));
    }
    try {
      createMissing(List.of(topic));
      return may(operation, topic)
          ? Optional.empty()
          : Optional.of("This client lacks the right %s on %s.".formatted(right, name));
    } catch (CommandFailure e) {
      // A broker that has gone away is no missing right.
      answer(admin.listTopics().names());
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private boolean isHidden(String name) throws InterruptedException {
    try {
      admin.describeTopics(List.of(name)).allTopicNames().get();
      return false;
    } catch (ExecutionException e) {
      return e.getCause() instanceof TopicAuthorizationException;
    }
  }

  /** Warns if the broker would in time delete the patients' entries. */
  public void checkCompacted(Terminal terminal) throws InterruptedException {
    check(
        Topic.PATIENTS,
        TopicConfig.CLEANUP_POLICY_CONFIG,
        TopicConfig.CLEANUP_POLICY_COMPACT,
        "is not just compacted, so Kafka will delete old entries",
        terminal);
  }

  /** Warns of each topic that this client may not read, if the broker tells. */
  public void checkReadable(List<Topic> wanted, Terminal terminal) throws InterruptedException {
    for (Topic topic : wanted) {
      if (!may(AclOperation.READ, topic)) {
        terminal.note(
            "Warning: --postgres needs the right Read on %s. Its rows follow once that is granted."
                .formatted(kafka.nameOf(topic)));
      }
    }
  }

  private boolean may(AclOperation operation, Topic topic) throws InterruptedException {
    String name = kafka.nameOf(topic);
    DescribeTopicsOptions withRights =
        new DescribeTopicsOptions().includeAuthorizedOperations(true);
    TopicDescription found =
        answer(admin.describeTopics(List.of(name), withRights).allTopicNames()).get(name);
    Set<AclOperation> rights = Objects.requireNonNull(found).authorizedOperations();
    return rights == null || rights.contains(operation);
  }

  public List<TopicPartition> partitions(Topic topic) throws InterruptedException {
    TopicDescription found = describe(topic);
    return found.partitions().stream()
        .map(partition -> new TopicPartition(found.name(), partition.partition()))
        .toList();
  }

  /** Returns the id that tells a topic from an earlier one of the same name. */
  public String id(Topic topic) throws InterruptedException {
    return describe(topic).topicId().toString();
  }

  /** Returns where each partition ends, counting records whose commit is still under way. */
  public Map<TopicPartition, Long> writtenEnds(Topic topic) throws InterruptedException {
    return ends(topic, IsolationLevel.READ_UNCOMMITTED);
  }

  public Map<TopicPartition, Long> committedEnds(Topic topic) throws InterruptedException {
    return ends(topic, IsolationLevel.READ_COMMITTED);
  }

  private Map<TopicPartition, Long> ends(Topic topic, IsolationLevel isolation)
      throws InterruptedException {
    Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
    partitions(topic).forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    answer(admin.listOffsets(wanted, new ListOffsetsOptions(isolation)).all())
        .forEach((key, end) -> ends.put(key, end.offset()));
    return ends;
  }

  private TopicDescription describe(Topic topic) throws InterruptedException {
    String name = kafka.nameOf(topic);
    try {
      return admin.describeTopics(List.of(name)).allTopicNames().get().values().iterator().next();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        throw CommandFailure.failed(
            "The topic %s does not exist at %s. Start 'hrvstream run', which creates it."
                .formatted(name, kafka.bootstrapServers()),
            e);
      }
      if (e.getCause() instanceof TopicAuthorizationException) {
        throw CommandFailure.failed(
            "Kafka hides the topic %s. Grant this client the right Read on it.".formatted(name), e);
      }
      throw FirstContact.refused(kafka, e);
    }
  }

  private <T> T answer(KafkaFuture<T> request) throws InterruptedException {
    try {
      return request.get();
    } catch (ExecutionException e) {
      throw FirstContact.refused(kafka, e);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
