package io.hrvstream.analysis.outliers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DifferenceQuantilesTest {
  /** Small bounds give ties, and large ones fill the last bucket. */
  @Property(tries = 200, seed = "1")
  void theLowestAreThoseOfASort(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 200) int size,
      @ForAll @IntRange(min = 1, max = 21) int bits) {
    int[] micros = new Random(seed).ints(size, 0, 1 << bits).toArray();
    DifferenceQuantiles steps = new DifferenceQuantiles(size);
    Arrays.stream(micros).forEach(steps::add);
    Arrays.sort(micros);

    for (int count = 1; count <= size; count++) {
      double mean = Arrays.stream(micros, 0, count).average().orElseThrow();
      assertThat(steps.lowest(count).highest()).isEqualTo(micros[count - 1] / 1e3);
      assertThat(steps.lowest(count).mean()).isCloseTo(mean / 1e3, within(1e-9));
    }
  }
}
