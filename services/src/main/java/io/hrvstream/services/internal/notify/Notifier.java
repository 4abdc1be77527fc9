package io.hrvstream.services.internal.notify;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.SchemaRegistry;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Delivers alerts until it is closed. Reading, reminding, storing and watching each have a thread,
 * so that a Kafka which does not answer holds up no retry and no alert of our own.
 */
public final class Notifier implements AutoCloseable {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration BETWEEN_HEARTBEATS = Duration.ofSeconds(30);
  private static final Duration LAST_SAVE = Duration.ofSeconds(5);

  private final NotifySettings settings;
  private final Consumer<String> notes;
  private final Warnings warnings;
  private final ScheduledExecutorService timers =
      Executors.newSingleThreadScheduledExecutor(task -> daemon("notify-delivery", task));
  private final List<Outbox> outboxes;
  private final DeliveryLedger ledger;
  private final Dispatcher dispatcher;
  private final AlertFeed feed;
  private final Watchdog watchdog;
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicLong unrouted = new AtomicLong();
  private volatile boolean closed;

  private interface Step {
    void run() throws InterruptedException;
  }

  /**
   * Creates the topics that are missing, finds where each receiver was, and starts.
   *
   * @param notes hears of trouble, and never of a patient
   */
  public Notifier(
      NotifySettings settings,
      KafkaConnection kafka,
      @Nullable SchemaRegistry registry,
      EntryLimits limits,
      Consumer<String> notes)
      throws InterruptedException {
    this.settings = settings;
    this.notes = notes;
    warnings = new Warnings(notes);
    outboxes = settings.routes().stream().map(route -> new Outbox(route, timers, notes)).toList();
    ledger = new DeliveryLedger(kafka, warnings);
    List<Dispatcher.Subscriber> subscribers = new ArrayList<>();
    Optional<String> cannotKeep;
    try (KafkaTopics topics = new KafkaTopics(kafka)) {
      topics.createMissing(List.of(Topic.ALERTS));
      cannotKeep = topics.prepareOptional(Topic.UNDELIVERED);
      Map<TopicPartition, Long> ends = topics.committedEnds(Topic.ALERTS);
      for (Outbox outbox : outboxes) {
        subscribers.add(ledger.resume(outbox, ends));
      }
    }
    dispatcher = new Dispatcher(subscribers, settings.remindAfter(), this::countUnrouted);
    feed = new AlertFeed(kafka, registry, limits, dispatcher, ledger::erase, warnings);
    watchdog = new Watchdog(kafka, settings.stallAfter(), this::raiseOwn, warnings);
    feed.readEntries();
    if (cannotKeep.isEmpty()) {
      ledger.restore(outboxes, feed::isErased);
    } else {
      notes.accept(
          "Warning: undelivered alerts cannot be kept apart, or read from there. "
              + cannotKeep.get());
    }
    start();
  }

  private void start() {
    repeat("read alerts", Duration.ZERO, feed::read, feed::close);
    repeat("send reminders", SECOND, () -> dispatcher.tick(Instant.now()), () -> {});
    repeat("store its progress", SECOND, this::save, () -> {});
    repeat(
        "watch the job",
        SECOND.multipliedBy(2),
        () -> watchdog.look(feed.blindFor(), feed.skipsAlerts()),
        watchdog::close);
    Endpoint heartbeat = settings.heartbeat();
    if (heartbeat != null) {
      repeat("send its heartbeat", BETWEEN_HEARTBEATS, () -> ping(heartbeat), () -> {});
    }
    threads.forEach(Thread::start);
  }

  public void registerMetrics(PrometheusRegistry registry) {
    NotifyMetrics metrics = new NotifyMetrics(registry);
    metrics.addReceivers(outboxes);
    metrics.addWatchdog(watchdog);
    metrics.addCounter("unrouted", "Live alerts that no route took.", unrouted::get);
    metrics.addCounter("unreadable", "Records that were no alert or action.", feed::unreadable);
  }

  private void repeat(String task, Duration pause, Step step, Runnable last) {
    Runnable loop =
        () -> {
          try {
            while (!closed) {
              Thread.sleep(tryOnce(task, step) ? pause.toMillis() : SECOND.toMillis());
            }
          } catch (InterruptedException e) {
            // It was closed.
          } finally {
            Thread.interrupted(); // Kafka's clients do not close on an interrupted thread.
            last.run();
          }
        };
    Thread thread = daemon("notify-" + task.replace(' ', '-'), loop);
    thread.setUncaughtExceptionHandler(
        (ended, error) ->
            notes.accept(
                "Warning: notify has ceased to %s (%s). Start it again.".formatted(task, error)));
    threads.add(thread);
  }

  private boolean tryOnce(String task, Step step) throws InterruptedException {
    try {
      step.run();
      return true;
    } catch (RuntimeException e) {
      if (!closed) {
        warnings.tell(
            "Warning: notify cannot %s (%s). It keeps trying."
                .formatted(task, CommandFailure.reason(e)));
      }
      return false;
    }
  }

  private static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  private void save() throws InterruptedException {
    ledger.save(outboxes, feed.nextOffsets());
  }

  /**
   * Silence is the signal, so there is no ping while anything is amiss that keeps alerts from
   * people.
   */
  private void ping(Endpoint heartbeat) {
    if (!hasDied()
        && NotifySettings.OWN_RULES.stream().noneMatch(watchdog::holds)
        && outboxes.stream().noneMatch(outbox -> outbox.delaysEmergency(settings.stallAfter()))) {
      String trouble = Endpoint.send(heartbeat.request().build()).join().trouble();
      if (trouble != null) {
        warnings.tell("Warning: the heartbeat is not taken (%s).".formatted(trouble));
      }
    }
  }

  private void raiseOwn(Alert alert) {
    notes.accept((alert.getClearedBecause() == null ? "CRITICAL: " : "") + alert.getMessage());
    Instant now = Instant.now();
    dispatcher.take(alert, null, now, now);
  }

  private void countUnrouted(Alert alert) {
    unrouted.incrementAndGet();
    if (alert.getSeverity().equals("critical")) {
      warnings.tell(
          "Warning: no route takes a critical alert of the rule %s, so it pages nobody."
              .formatted(alert.getRule()));
    }
  }

  /** Tells whether an error, such as a full heap, has ended one of its tasks. */
  public boolean hasDied() {
    return !closed
        && threads.stream().anyMatch(thread -> thread.getState() == Thread.State.TERMINATED);
  }

  /** An answer that is under way would otherwise be missed, and its alert sent again. */
  private void awaitAnswers() {
    long deadline = System.nanoTime() + SECOND.toNanos();
    while (!outboxes.stream().allMatch(Outbox::isEmpty) && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }

  /** Stores its progress if Kafka answers soon, so that the next start repeats little. */
  @Override
  public void close() {
    closed = true;
    awaitAnswers();
    threads.forEach(Thread::interrupt);
    Thread saver =
        daemon(
            "notify-last-save",
            () -> {
              try {
                tryOnce("store its progress", this::save);
              } catch (InterruptedException e) {
                // The next start repeats a little more.
              }
            });
    saver.start();
    try {
      saver.join(LAST_SAVE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    saver.interrupt();
    timers.shutdownNow();
    ledger.close();
  }
}
