package io.hrvstream.cli.internal.patients;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.EntryChange;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicScan;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Reads and writes the patients topic for a command. */
public final class PatientTopic {
  private final KafkaConnection kafka;
  private final String name;
  private final WireFormat format;
  private final LimitCheck limits;
  private final Terminal terminal;

  public PatientTopic(
      KafkaConnection kafka, WireFormat format, LimitCheck limits, Terminal terminal) {
    this.kafka = kafka;
    name = kafka.nameOf(Topic.PATIENTS);
    this.format = format;
    this.limits = limits;
    this.terminal = terminal;
  }

  /** Creates it if it is missing, and warns if it would lose entries. */
  public void prepare() throws InterruptedException {
    try (KafkaTopics topics = new KafkaTopics(kafka)) {
      if (topics.createMissing(List.of(Topic.PATIENTS)).isEmpty()) {
        topics.checkCompacted(terminal);
      } else {
        terminal.note("Created " + name + ".");
      }
    }
  }

  /** Refuses a missing topic, which an empty list would hide if the prefix is mistyped. */
  public void requireExisting() throws InterruptedException {
    try (KafkaTopics topics = new KafkaTopics(kafka)) {
      topics.partitions(Topic.PATIENTS);
    }
  }

  public PatientRegister readAll() {
    return read(id -> true);
  }

  /** Returns a register that knows this patient alone. */
  public PatientRegister readOne(String patientId) {
    return read(patientId::equals);
  }

  private PatientRegister read(Predicate<@Nullable String> wanted) {
    PatientRegister register = new PatientRegister(limits);
    EntryDecoder decoder = new EntryDecoder(format.registry(), name);
    try (TopicScan scan = new TopicScan(kafka, Topic.PATIENTS)) {
      scan.catchUp(
          record -> {
            if (wanted.test(EntryDecoder.patientOf(record.key()))) {
              register.add(EntryChange.of(record, decoder));
            }
          });
    } catch (KafkaException e) {
      throw CommandFailure.failed(
          "%s cannot be read (%s). %s.".formatted(name, CommandFailure.reason(e), cure(e, "Read")),
          e);
    }
    return register;
  }

  /** Returns once Kafka has every entry. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  public void write(List<Enrolment> entries, PatientRegister register) {
    if (entries.isEmpty()) {
      return;
    }
    RecordEncoder encoder = new RecordEncoder(format, name);
    List<ProducerRecord<String, byte[]>> records =
        entries.stream().map(entry -> recordOf(entry, register, encoder)).toList();
    AtomicReference<Exception> firstFailure = new AtomicReference<>();
    KafkaProducer<String, byte[]> producer =
        new KafkaProducer<>(
            kafka.clientSettings(Map.of("batch.size", 1 << 17)),
            new StringSerializer(),
            new ByteArraySerializer());
    try {
      for (int i = 0; i < records.size() && firstFailure.get() == null; i++) {
        producer.send(records.get(i), (done, failure) -> firstFailure.compareAndSet(null, failure));
      }
      producer.flush();
    } catch (KafkaException e) {
      firstFailure.compareAndSet(null, e);
    } finally {
      producer.close(Duration.ZERO);
    }
    Exception failure = firstFailure.get();
    if (failure != null) {
      throw CommandFailure.failed(
          "%s did not take every entry (%s). %s, and run the command again."
              .formatted(name, CommandFailure.reason(failure), cure(failure, "Write")),
          failure);
    }
  }

  private ProducerRecord<String, byte[]> recordOf(
      Enrolment entry, PatientRegister register, RecordEncoder encoder) {
    String id = entry.patientId();
    byte[] payload = encoder.encode(entry.toRecord());
    if (payload.length > EntryDecoder.MOST_BYTES) {
      throw CommandFailure.badInput(
          "The entry of %s is larger than %d bytes, so nothing was changed. Shorten its texts."
              .formatted(id, EntryDecoder.MOST_BYTES));
    }
    return new ProducerRecord<>(name, register.get(id).partition(), id, payload);
  }

  private String cure(Exception failure, String right) {
    return failure instanceof AuthorizationException
        ? "Grant this client the right " + right + " on it"
        : "Check the broker at " + kafka.bootstrapServers();
  }
}
