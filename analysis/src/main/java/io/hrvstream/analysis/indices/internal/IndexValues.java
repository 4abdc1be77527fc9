package io.hrvstream.analysis.indices.internal;

import io.hrvstream.analysis.indices.Index;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The indices of one window while they are being computed. Holds finite numbers only. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box every value.
public final class IndexValues {
  private static final int COUNT = Index.values().length;

  private final double[] values = new double[COUNT];

  public IndexValues() {
    Arrays.fill(values, Double.NaN);
  }

  /** Sets an index. A value that is not finite, as from 0/0, leaves the index missing. */
  void put(Index index, double value) {
    // Adding zero turns -0.0 into 0.0.
    values[index.ordinal()] = Double.isFinite(value) ? value + 0.0 : Double.NaN;
  }

  int count() {
    return (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
  }

  boolean hasAll(List<Index> indices) {
    for (Index index : indices) {
      if (Double.isNaN(values[index.ordinal()])) {
        return false;
      }
    }
    return true;
  }

  public OptionalDouble get(Index index) {
    double value = values[index.ordinal()];
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
