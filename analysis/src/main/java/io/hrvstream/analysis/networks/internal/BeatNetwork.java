package io.hrvstream.analysis.networks.internal;

import java.util.Arrays;
import java.util.List;

/**
 * A convolutional network over intervals: one layer of width 5, then residual layers of width 3
 * whose taps lie 1, 2, 4 and 8 intervals apart. Not thread-safe.
 *
 * <p>Each channel is one array. The JIT compiler uses vector instructions only where all arrays of
 * a loop are read at one index, so a tap's shifted values are copied to arrays of their own.
 */
final class BeatNetwork {
  /** An output depends on the inputs up to this many columns away. */
  static final int REACH = 17;

  static final int MOST_COLUMNS = 512;
  private static final int FIRST_WIDTH = 5;
  private static final List<Layer> LAYERS = Layer.bundled("beats.txt");
  private static final int CHANNELS = LAYERS.get(0).biases().length;

  /** The inputs or channels, followed by their shifted copies. */
  private final float[][] taps =
      new float[Math.max(FIRST_WIDTH * BeatInputs.COUNT, 3 * CHANNELS)][MOST_COLUMNS];

  private final float[][] sums = new float[CHANNELS][MOST_COLUMNS];

  /** Returns the rows into which the inputs are to be written. */
  float[][] inputs() {
    return taps;
  }

  /**
   * Returns the log odds of being abnormal in row 0, and of lying in fibrillation in row 1. Column
   * 0 is that of the inputs' column {@link #REACH}. The next call overwrites both.
   */
  float[][] run(int columns) {
    int size = convolve(LAYERS.get(0), BeatInputs.COUNT, 1, columns);
    for (int channel = 0; channel < CHANNELS; channel++) {
      rectify(sums[channel], taps[channel], size);
    }
    for (int layer = 1; layer < LAYERS.size() - 1; layer++) {
      size = convolve(LAYERS.get(layer), CHANNELS, 1 << (layer - 1), size);
      for (int channel = 0; channel < CHANNELS; channel++) {
        addRectified(sums[channel], taps[CHANNELS + channel], taps[channel], size);
      }
    }
    convolve(LAYERS.get(LAYERS.size() - 1), CHANNELS, 1, size);
    return sums;
  }

  /** Fills the sums, and returns how many columns have all their taps. */
  private int convolve(Layer layer, int channels, int spacing, int columns) {
    int count = layer.weights()[0].length;
    int size = columns - (count / channels - 1) * spacing;
    for (int tap = channels; tap < count; tap++) {
      System.arraycopy(taps[tap % channels], tap / channels * spacing, taps[tap], 0, size);
    }
    for (int output = 0; output < layer.biases().length; output++) {
      Arrays.fill(sums[output], 0, size, layer.biases()[output]);
    }
    // In this order, four taps and the sums are all that the cache must hold.
    for (int tap = 0; tap < count; tap += 4) {
      for (int output = 0; output < layer.biases().length; output++) {
        addFour(layer.weights()[output], tap, sums[output], size);
      }
    }
    return size;
  }

  private void addFour(float[] weights, int tap, float[] sum, int size) {
    float[] a = taps[tap];
    float[] b = taps[tap + 1];
    float[] c = taps[tap + 2];
    float[] d = taps[tap + 3];
    float ofA = weights[tap];
    float ofB = weights[tap + 1];
    float ofC = weights[tap + 2];
    float ofD = weights[tap + 3];
    for (int i = 0; i < size; i++) {
      sum[i] += (ofA * a[i] + ofB * b[i]) + (ofC * c[i] + ofD * d[i]);
    }
  }

  private static void rectify(float[] sum, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = 0.5f * (sum[i] + Math.abs(sum[i]));
    }
  }

  private static void addRectified(float[] sum, float[] centre, float[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = centre[i] + 0.5f * (sum[i] + Math.abs(sum[i]));
    }
  }
}
