package io.hrvstream.analysis.indices.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hrvstream.analysis.Examples;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.series.internal.Ranking;
import io.hrvstream.analysis.series.internal.WindowBeats;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the bit sets with counting every pair of templates, on values with ties and a gap. */
class EntropiesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 61, 62, 63, 64, 200})
  void agreeWithTheirDefinitions(int gapAt) {
    Random random = new Random(gapAt);
    WindowBeats beats =
        WindowBeats.of(
            Examples.withGaps(
                30,
                random.ints(gapAt, 780, 820).asDoubleStream().toArray(),
                random.ints(250, 780, 820).asDoubleStream().toArray()));
    double[] rr = beats.rrMillis();
    IndexValues values = new IndexValues();

    Entropies.add(beats, rr, Ranking.of(rr), false, values);

    int[] pairs = starts(rr.length, gapAt, 2);
    int[] triples = starts(rr.length, gapAt, 3);
    double shorter = matches(rr, triples, 2).sum() - triples.length;
    double longer = matches(rr, triples, 3).sum() - triples.length;
    assertThat(values.get(Index.SAMPLE_ENTROPY).orElseThrow())
        .isCloseTo(Math.log(shorter / longer), within(1e-12));
    assertThat(values.get(Index.APPROXIMATE_ENTROPY).orElseThrow())
        .isCloseTo(meanLogShare(rr, pairs, 2) - meanLogShare(rr, triples, 3), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 25, 700, 5000})
  void theSweepForLongSeriesCountsAsTheBitSetsDo(int gapAt) {
    Random random = new Random(gapAt);
    WindowBeats beats =
        WindowBeats.of(
            Examples.withGaps(
                30,
                random.ints(gapAt, 780, 820).asDoubleStream().toArray(),
                random.doubles(3000, 700, 900).toArray()));
    TemplateRanks ranks = new TemplateRanks(beats, Ranking.of(beats.rrMillis()), 12);

    TemplateMatches swept = new SweptMatches(ranks);
    TemplateMatches expected = new BitSetMatches(ranks);

    assertThat(swept.pairs).isEqualTo(expected.pairs);
    assertThat(swept.triples).isEqualTo(expected.triples);
    assertThat(swept.extensible).isPositive().isEqualTo(expected.extensible);
  }

  private static int[] starts(int size, int gapAt, int length) {
    return IntStream.rangeClosed(0, size - length)
        .filter(i -> i >= gapAt || i + length <= gapAt)
        .toArray();
  }

  private static double meanLogShare(double[] rr, int[] starts, int length) {
    return matches(rr, starts, length)
        .mapToDouble(count -> Math.log((double) count / starts.length))
        .average()
        .orElseThrow();
  }

  private static IntStream matches(double[] rr, int[] starts, int length) {
    double tolerance = 0.2 * Math.sqrt(StatUtils.variance(rr));
    return Arrays.stream(starts)
        .map(
            i ->
                (int)
                    Arrays.stream(starts)
                        .filter(j -> distance(rr, i, j, length) <= tolerance)
                        .count());
  }

  private static double distance(double[] rr, int first, int second, int length) {
    double distance = 0;
    for (int k = 0; k < length; k++) {
      distance = Math.max(distance, Math.abs(rr[first + k] - rr[second + k]));
    }
    return distance;
  }
}
