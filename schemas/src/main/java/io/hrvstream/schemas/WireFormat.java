package io.hrvstream.schemas;

import io.hrvstream.schemas.internal.PublishedSchemas;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How records travel through Kafka.
 *
 * @param encoding how they are written; every encoding is read
 * @param registry needed to read or write Confluent-framed Avro
 * @param outputSchemas which schemas to write: {@code newest} or a release such as {@code 0.1.0}
 *     for all records, and at most one published fingerprint for each record type
 */
public record WireFormat(
    Encoding encoding, @Nullable SchemaRegistry registry, List<String> outputSchemas)
    implements Serializable {
  public WireFormat {
    outputSchemas = List.copyOf(outputSchemas);
    if (encoding == Encoding.CONFLUENT && registry == null) {
      throw new IllegalArgumentException(
          "The encoding confluent needs a registry; give --schema-registry URL.");
    }
    PublishedSchemas.check(outputSchemas);
  }

  /** Returns the format that writes the newest schemas and has no registry. */
  public static WireFormat of(Encoding encoding) {
    return new WireFormat(encoding, null, List.of());
  }
}
