package io.hrvstream.analysis.series.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogarithmTest {
  @Test
  void agreesWithStrictMath() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      double x = Math.exp(random.nextGaussian() * Math.pow(10, random.nextInt(-8, 3)));
      double expected = StrictMath.log(x);
      assertThat(Logarithm.of(x)).isCloseTo(expected, within(4 * Math.ulp(expected)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0, -1, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NaN})
  void hasTheSameEdgeCases(double x) {
    assertThat((Double) Logarithm.of(x)).isEqualTo((Double) StrictMath.log(x));
  }
}
