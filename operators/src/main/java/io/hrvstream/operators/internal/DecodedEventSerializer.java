package io.hrvstream.operators.internal;

import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.Beats;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;

/**
 * Sends an event to its patient's subtask, without the reflection of Flink's serializer of records.
 */
public final class DecodedEventSerializer extends PackingSerializer<DecodedEvent> {
  private static final long serialVersionUID = 1L;

  @Override
  ByteWriter pack(DecodedEvent event) {
    return PackedEvents.pack(event);
  }

  @Override
  DecodedEvent unpack(ByteReader in) {
    return PackedEvents.unpack(in);
  }

  @Override
  public DecodedEvent createInstance() {
    return new DecodedEvent(
        new Beats("", 0, new long[0], Beats.NO_SEQUENCE, "", ""),
        new ArrivedRecord("", 0, 0, 0, false, null, null));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DecodedEventSerializer;
  }

  @Override
  public int hashCode() {
    return DecodedEventSerializer.class.getName().hashCode();
  }

  @Override
  public TypeSerializerSnapshot<DecodedEvent> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Has nothing to store. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<DecodedEvent> {
    public Snapshot() {
      super(DecodedEventSerializer::new);
    }
  }
}
