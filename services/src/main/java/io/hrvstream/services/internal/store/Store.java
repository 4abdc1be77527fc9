package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.EntryFollower.Access;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * Copies the committed windows, alerts, days, nights, entries and actions from Kafka to PostgreSQL,
 * each topic on a thread of its own, so that a backlog of windows delays no alert's row. Offsets
 * are committed with the rows, so a store may be killed at any time, and several may run at once.
 */
public final class Store implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  private final KafkaConnection kafka;
  private final List<TableThread> threads;

  private Store(StoreSettings settings, Consumer<String> user) {
    kafka = settings.kafka();
    Notices notices = new Notices(user);
    KnownEntries entries = new KnownEntries(settings, notices);
    threads =
        Stream.of(ResultTable.values())
            .map(table -> new TableThread(settings, table, entries, notices))
            .toList();
  }

  /**
   * Starts the threads, and returns without a word to any server.
   *
   * @param user hears of outages and losses, which are logged too
   */
  public static Store start(StoreSettings settings, Consumer<String> user) {
    Store store = new Store(settings, user);
    store.threads.forEach(TableThread::start);
    return store;
  }

  public List<TableProgress> tables() {
    return threads.stream().map(TableThread::progress).toList();
  }

  public long written() {
    return tables().stream().mapToLong(TableProgress::written).sum();
  }

  public long lag() {
    return tables().stream().mapToLong(TableProgress::lag).sum();
  }

  public boolean isWaiting() {
    return tables().stream().anyMatch(TableProgress::isWaiting);
  }

  /** Tells whether an error, such as a full heap, has ended the copying of a table. */
  public boolean hasDied() {
    return !threads.stream().allMatch(TableThread::isAlive);
  }

  /**
   * Waits, through any outage, until all that the topics hold now has its rows, and every erasure
   * is done or pending.
   *
   * @param justStopped whether a job has just stopped, whose last commit Kafka may still be writing
   * @return false if it gave up first
   * @throws CommandFailure if the rows cannot be written until someone acts
   */
  public boolean awaitRows(boolean justStopped, BooleanSupplier giveUp)
      throws InterruptedException {
    long startNanos = System.nanoTime();
    Map<TableProgress, Map<TopicPartition, Long>> ends = new HashMap<>();
    try (KafkaTopics topics = new KafkaTopics(kafka)) {
      for (TableThread thread : threads) {
        ends.put(thread.progress(), endsOf(thread.table(), topics, justStopped));
      }
    }
    while (true) {
      ends.entrySet().removeIf(table -> table.getKey().hasReached(table.getValue(), startNanos));
      if (ends.isEmpty() || giveUp.getAsBoolean()) {
        return ends.isEmpty();
      }
      if (ends.keySet().stream().allMatch(Store::needsAction)) {
        Trouble trouble = ends.keySet().iterator().next().trouble;
        if (trouble != null) {
          throw CommandFailure.failed(
              trouble.sentence() + " Then 'hrvstream store --until-end' writes the missing rows.");
        }
      }
      Thread.sleep(POLL.toMillis());
    }
  }

  private static Map<TopicPartition, Long> endsOf(
      ResultTable table, KafkaTopics topics, boolean justStopped) throws InterruptedException {
    Topic topic = table.topic();
    if (table.madeBy() == null) {
      return justStopped ? topics.writtenEnds(topic) : topics.committedEnds(topic);
    }
    try {
      return topics.committedEnds(topic);
    } catch (CommandFailure e) {
      if (Access.after(e) == Access.READABLE) {
        throw e;
      }
      return Map.of();
    }
  }

  /**
   * Checks, after {@link #awaitRows}, that no erased patient still has rows.
   *
   * @throws CommandFailure if one has
   */
  public void requireErasuresDone() {
    if (tables().stream().anyMatch(table -> table.pendingErasures() > 0)) {
      throw CommandFailure.failed(
          "Every result has its row, but erasures are pending. Remove the cause that is named above, and run 'hrvstream store --until-end'.");
    }
  }

  private static boolean needsAction(TableProgress table) {
    Trouble trouble = table.trouble;
    return trouble != null && trouble.needsAction();
  }

  /** Stops without waiting. Rows that were not committed are written at the next start. */
  @Override
  public void close() {
    threads.forEach(TableThread::close);
  }
}
