package io.hrvstream.clients.internal.options;

/** Where Flink keeps the patients' state. */
public enum StateBackend {
  HEAP("hashmap"),
  ROCKSDB("rocksdb");

  private final String flinkName;

  StateBackend(String flinkName) {
    this.flinkName = flinkName;
  }

  /** Returns the value for Flink's {@code state.backend.type}. */
  public String flinkName() {
    return flinkName;
  }
}
