package io.hrvstream.operators;

import io.hrvstream.operators.internal.PatientStateSerializer;
import io.hrvstream.operators.internal.StoredPatient;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;

/**
 * The current patient's {@link StoredPatient}. Changes wait in memory for the next checkpoint, so a
 * device that sends each beat by itself costs one read and one write a checkpoint, not a beat.
 */
final class PatientStore {
  private static final String NAME = PatientStateSerializer.FORM.name();

  /** About 50 MB for each subtask. Further patients' changes go straight to the backend. */
  static final int MOST_WAITING = 32_768;

  private final KeyedStateBackend<String> backend;
  private final ValueState<StoredPatient> stored;
  private final Map<String, StoredPatient> waiting = new HashMap<>();

  PatientStore(RuntimeContext context, KeyedStateBackend<String> backend) {
    this.backend = backend;
    stored = context.getState(new ValueStateDescriptor<>(NAME, new PatientStateSerializer()));
  }

  StoredPatient load() throws IOException {
    StoredPatient state = waiting.get(backend.getCurrentKey());
    return state != null ? state : Objects.requireNonNullElse(stored.value(), StoredPatient.NONE);
  }

  void save(StoredPatient state) throws IOException {
    if (waiting.size() < MOST_WAITING) {
      waiting.put(backend.getCurrentKey(), state);
    } else if (waiting.replace(backend.getCurrentKey(), state) == null) {
      stored.update(state);
    }
  }

  void clear() {
    waiting.remove(backend.getCurrentKey());
    stored.clear();
  }

  /** Hands all changes to the backend, as each snapshot needs. This changes the current key. */
  void writeOut() throws IOException {
    for (Map.Entry<String, StoredPatient> patient : waiting.entrySet()) {
      backend.setCurrentKey(patient.getKey());
      stored.update(patient.getValue());
    }
    waiting.clear();
  }

  /** Lists all patients. This changes the current key. */
  List<String> patientIds() throws IOException {
    writeOut();
    try (Stream<String> keys = backend.getKeys(NAME, VoidNamespace.INSTANCE)) {
      return keys.toList();
    }
  }
}
