package io.hrvstream.operators.internal;

import io.hrvstream.operators.internal.alerts.AlertListener;
import io.hrvstream.operators.internal.patient.KnownEntry;
import io.hrvstream.operators.internal.patient.ListenerDeadlines;
import io.hrvstream.operators.internal.patient.PatientState;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.StoredForm;
import io.hrvstream.operators.internal.timeline.TimelineState;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * Stores a {@link StoredPatient}. The version is in the serializer's snapshot, not in each value.
 * Flink reads older state with a serializer of its version, and writes it again in this one.
 */
public final class PatientStateSerializer extends PackingSerializer<StoredPatient> {
  public static final StoredForm FORM = new StoredForm("patient", 2);

  private static final long serialVersionUID = 2L;

  /** In version 1, a signal's deadline from this one up meant that there was none. */
  private static final long NO_SIGNAL_DEADLINE = Long.MAX_VALUE - 1;

  private final int version;

  public PatientStateSerializer() {
    this(FORM.version());
  }

  private PatientStateSerializer(int version) {
    this.version = version;
  }

  @Override
  ByteWriter pack(StoredPatient patient) {
    if (version != FORM.version()) {
      throw new IllegalStateException("State of version " + version + " is only ever read.");
    }
    ByteWriter out = new ByteWriter(2048).signed(patient.timerMillis());
    patient.state().timeline().write(out);
    patient.state().deadlines().write(out);
    patient.state().entry().write(out);
    return out;
  }

  @Override
  StoredPatient unpack(ByteReader in) {
    long timerMillis = in.signed();
    TimelineState timeline = TimelineState.read(in, version);
    ListenerDeadlines deadlines = version == 1 ? signalDeadline(in) : ListenerDeadlines.read(in);
    KnownEntry entry = version == 1 ? KnownEntry.NONE : KnownEntry.read(in);
    return new StoredPatient(new PatientState(timeline, deadlines, entry), timerMillis);
  }

  private static ListenerDeadlines signalDeadline(ByteReader in) {
    long dueMillis = in.signed();
    return dueMillis >= NO_SIGNAL_DEADLINE
        ? ListenerDeadlines.NONE
        : ListenerDeadlines.NONE.with(AlertListener.SIGNAL_DEADLINE, dueMillis);
  }

  @Override
  public StoredPatient createInstance() {
    return StoredPatient.NONE;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PatientStateSerializer that && version == that.version;
  }

  @Override
  public int hashCode() {
    return version;
  }

  @Override
  public TypeSerializerSnapshot<StoredPatient> snapshotConfiguration() {
    Snapshot snapshot = new Snapshot();
    snapshot.version = version;
    return snapshot;
  }

  /** Every checkpoint holds this class's name, so it must not be moved or renamed. */
  public static final class Snapshot implements TypeSerializerSnapshot<StoredPatient> {
    private int version = FORM.version();

    @Override
    public int getCurrentVersion() {
      return version;
    }

    @Override
    public void writeSnapshot(DataOutputView out) {
      // The version, which Flink writes, is all there is to know.
    }

    @Override
    public void readSnapshot(int written, DataInputView in, ClassLoader loader) {
      try {
        version = FORM.check(written);
      } catch (IllegalStateException newer) {
        throw new SuppressRestartsException(newer);
      }
    }

    @Override
    public TypeSerializer<StoredPatient> restoreSerializer() {
      return new PatientStateSerializer(version);
    }

    @Override
    public TypeSerializerSchemaCompatibility<StoredPatient> resolveSchemaCompatibility(
        TypeSerializerSnapshot<StoredPatient> old) {
      if (!(old instanceof Snapshot stored)) {
        return TypeSerializerSchemaCompatibility.incompatible();
      }
      return stored.version == version
          ? TypeSerializerSchemaCompatibility.compatibleAsIs()
          : TypeSerializerSchemaCompatibility.compatibleAfterMigration();
    }
  }
}
