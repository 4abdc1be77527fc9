package io.hrvstream.operators.internal;

import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.Beats;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;

/**
 * Sends an input to its patient's subtask, without the reflection of Flink's serializer of records.
 */
public final class PatientInputSerializer extends PackingSerializer<PatientInput> {
  private static final long serialVersionUID = 1L;

  @Override
  ByteWriter pack(PatientInput input) {
    return PackedInputs.pack(input);
  }

  @Override
  PatientInput unpack(ByteReader in) {
    return PackedInputs.unpack(in);
  }

  @Override
  public PatientInput createInstance() {
    return new DecodedEvent(
        new Beats("", 0, new long[0], Beats.NO_SEQUENCE, "", ""),
        new ArrivedRecord("", 0, 0, 0, false, null, null));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PatientInputSerializer;
  }

  @Override
  public int hashCode() {
    return PatientInputSerializer.class.getName().hashCode();
  }

  @Override
  public TypeSerializerSnapshot<PatientInput> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Has nothing to store. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<PatientInput> {
    public Snapshot() {
      super(PatientInputSerializer::new);
    }
  }
}
