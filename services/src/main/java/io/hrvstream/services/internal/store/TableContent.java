package io.hrvstream.services.internal.store;

import io.hrvstream.schemas.internal.UnknownSchemaException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Decides which of a topic's records belong in its table. It serves one connection. */
interface TableContent {
  /**
   * Returns a record's row, or nothing for junk.
   *
   * @throws UnknownSchemaException if the table must wait for a reader that knows the record
   */
  Optional<Row> read(ConsumerRecord<byte[], byte[]> record) throws UnknownSchemaException;

  /**
   * Deletes the rows that the known entries no longer allow, in transactions of its own. Returns
   * false if it has left some for the next call.
   */
  boolean erase() throws SQLException;

  /** Returns the rows to write. It is called in their transaction, under the table's lock. */
  List<Row> admitted(List<Row> rows) throws SQLException;
}
