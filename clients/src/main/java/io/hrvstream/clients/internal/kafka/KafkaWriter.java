package io.hrvstream.clients.internal.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Writes records without ever blocking its caller, and within a bounded memory. Thread-safe. */
public final class KafkaWriter implements AutoCloseable {
  /** A client should hear of an outage within seconds, and hold on to its beats. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final int MOST_WAITING_BYTES = 32 << 20;

  /** About what the producer keeps beside a record's own bytes. */
  private static final long OVERHEAD_BYTES = 300;

  private final KafkaConnection kafka;
  private final KafkaProducer<String, byte[]> producer;
  private final MemoryBudget waiting = new MemoryBudget(MOST_WAITING_BYTES);

  public KafkaWriter(KafkaConnection kafka) {
    this.kafka = kafka;
    Map<String, Object> settings =
        kafka.clientSettings(
            Map.of(
                "linger.ms",
                1,
                "batch.size",
                1 << 16,
                "buffer.memory",
                2 * MOST_WAITING_BYTES,
                "metadata.max.idle.ms",
                Duration.ofDays(365).toMillis()));
    // An event loop must not wait, whatever a settings file asks of the job's producers.
    settings.put("max.block.ms", 0);
    producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
  }

  /** Has the producer look a topic up, and tells whether it has. Until then, writes to it fail. */
  public boolean knows(Topic topic) {
    try {
      return !producer.partitionsFor(kafka.nameOf(topic)).isEmpty();
    } catch (KafkaException e) {
      return false;
    }
  }

  /**
   * Completes when Kafka has every record, or fails within seconds. Records that the producer has
   * taken by then may still arrive, and their memory counts until it lets go of them.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the result.
  public CompletableFuture<Boolean> write(Topic topic, List<Outgoing> records) {
    long bytes = records.stream().mapToLong(KafkaWriter::size).sum();
    if (records.isEmpty()) {
      return CompletableFuture.completedFuture(true);
    }
    if (!waiting.take(bytes)) {
      return CompletableFuture.failedFuture(new TimeoutException("too much waits for Kafka"));
    }
    CompletableFuture<Boolean> written = new CompletableFuture<>();
    AtomicInteger left = new AtomicInteger(records.size());
    String name = kafka.nameOf(topic);
    for (Outgoing record : records) {
      long size = size(record);
      if (written.isDone()) {
        waiting.giveBack(size);
        continue;
      }
      Callback done =
          (place, failure) -> {
            waiting.giveBack(size);
            if (failure != null) {
              written.completeExceptionally(failure);
            } else if (left.decrementAndGet() == 0) {
              written.complete(true);
            }
          };
      try {
        producer.send(new ProducerRecord<>(name, record.key(), record.value()), done);
      } catch (KafkaException | IllegalStateException e) {
        done.onCompletion(null, e);
      }
    }
    return written.orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * Writes for a caller who may wait, also for the topic to be looked up.
   *
   * @throws ExecutionException within seconds, if Kafka has not confirmed every record
   */
  public void writeAndWait(Topic topic, List<Outgoing> records)
      throws ExecutionException, InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!records.isEmpty() && !knows(topic) && System.nanoTime() - deadline < 0) {
      Thread.sleep(20);
    }
    write(topic, records).get();
  }

  private static long size(Outgoing record) {
    byte[] value = record.value();
    return OVERHEAD_BYTES + record.key().length() + (value == null ? 0 : value.length);
  }

  public long waitingBytes() {
    return waiting.takenBytes();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
