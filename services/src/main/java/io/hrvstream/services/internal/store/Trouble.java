package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.EntryFollower.Access;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import io.hrvstream.schemas.SchemaRegistryException;
import io.hrvstream.schemas.internal.UnknownSchemaException;
import java.sql.SQLException;
import org.apache.kafka.common.KafkaException;

/**
 * Why a table is not being written.
 *
 * @param sentence the cause and, if someone must act, the cure
 * @param needsAction whether waiting alone will not end it
 */
record Trouble(String sentence, boolean needsAction) {
  static Trouble of(Exception failure, PostgresDatabase database, String topic) {
    if (failure instanceof SQLException sql) {
      return new Trouble(
          "%s takes no results (%s).".formatted(database, PostgresDatabase.reason(sql)),
          !PostgresDatabase.isOutage(sql));
    }
    if (Access.after(failure) == Access.DENIED) {
      return new Trouble(
          "Kafka does not let the store read %s. Grant the right Read on that topic."
              .formatted(topic),
          true);
    }
    if (failure instanceof UnknownSchemaException) {
      return new Trouble(String.valueOf(failure.getMessage()), true);
    }
    if (failure instanceof CommandFailure || failure instanceof SchemaRegistryException) {
      return new Trouble(String.valueOf(failure.getMessage()), false);
    }
    return new Trouble(
        "The store cannot read %s (%s).".formatted(topic, CommandFailure.reason(failure)),
        !(failure instanceof KafkaException));
  }
}
