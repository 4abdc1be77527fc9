package io.hrvstream.analysis.networks.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The weights of one layer, as the trainer wrote them.
 *
 * @param weights a row for each output
 * @param biases one for each output
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Layer(float[][] weights, float[] biases) {
  /** Reads a file with a line for each output, its bias last, and an empty line between layers. */
  static List<Layer> bundled(String name) {
    try (InputStream in = Objects.requireNonNull(Layer.class.getResourceAsStream(name), name)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return Arrays.stream(text.strip().split("\\R\\R")).map(Layer::parse).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Layer parse(String text) {
    List<String> lines = text.lines().toList();
    Layer layer = new Layer(new float[lines.size()][], new float[lines.size()]);
    for (int row = 0; row < lines.size(); row++) {
      String[] numbers = lines.get(row).split(" ", -1);
      layer.weights[row] = new float[numbers.length - 1];
      for (int i = 0; i < numbers.length - 1; i++) {
        layer.weights[row][i] = Float.parseFloat(numbers[i]);
      }
      layer.biases[row] = Float.parseFloat(numbers[numbers.length - 1]);
    }
    return layer;
  }
}
