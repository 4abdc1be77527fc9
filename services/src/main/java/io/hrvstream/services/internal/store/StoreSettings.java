package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import io.hrvstream.schemas.SchemaRegistry;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the store reads, and where it writes.
 *
 * @param registry needed only for results in Confluent-framed Avro
 */
public record StoreSettings(
    KafkaConnection kafka,
    @Nullable SchemaRegistry registry,
    PostgresDatabase database,
    EntryLimits limits)
    implements Serializable {
  /** Returns the settings of the store that goes with a job, if it has a database. */
  public static @Nullable StoreSettings of(JobSettings job) {
    PostgresDatabase database = job.postgres();
    return database == null
        ? null
        : new StoreSettings(job.kafka(), job.wireFormat().registry(), database, job.entryLimits());
  }
}
