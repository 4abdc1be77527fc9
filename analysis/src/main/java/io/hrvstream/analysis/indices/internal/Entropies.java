package io.hrvstream.analysis.indices.internal;

import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.series.internal.Moments;
import io.hrvstream.analysis.series.internal.Ranking;
import io.hrvstream.analysis.series.internal.WindowBeats;
import java.util.Arrays;

/**
 * Sample and approximate entropy for m = 2 and r = 0.2 SD. No template spans a gap.
 *
 * <p>A template is a run of m or m + 1 values, and two match if no pair of their values differs by
 * more than r. Sample entropy is ln(B / A), where B counts the matches of m values and A those of m
 * + 1, without self-matches (Richman and Moorman 2000, doi:10.1152/ajpheart.2000.278.6.H2039).
 * Approximate entropy is Φ(m) - Φ(m + 1), where Φ is the mean logarithm of the share of templates
 * that match a template, itself included (Pincus 1991, doi:10.1073/pnas.88.6.2297). Neither is
 * given for a constant series or fewer than 50 templates, nor sample entropy if A is 0.
 *
 * <p>A template goes by the rank of its first value, and the values within r of one value are a
 * range of ranks. Of 64 templates, those whose second value lies in a range are the difference of
 * two cumulative bit sets, and so for the third. That makes the cost n²/64.
 */
final class Entropies {
  private static final double TOLERANCE_SD = 0.2;
  private static final int LEAST_TEMPLATES = 50;

  /** Values are compared as whole numbers, which is faster. These resolve 2e-10 ms. */
  private static final double UNITS_PER_MILLI = 0x1p32;

  /** Also the rank of the value that is missing at the end of a stretch, and near to none. */
  private final int size;

  private final int[] successors;
  private final int[] firstNear;
  private final int[] endNear;

  /** For each rank, how many templates of two and of three values match, itself included. */
  private final int[] pairMatches;

  private final int[] tripleMatches;

  /** Matches of two values, self-matches included, among templates that have a third. */
  private long extensibleMatches;

  private Entropies(WindowBeats beats, Ranking ranking, double tolerance) {
    size = beats.size();
    successors = successors(beats, ranking.positions());
    firstNear = new int[size + 1];
    endNear = new int[size + 1];
    pairMatches = new int[size];
    tripleMatches = new int[size];
    findRanges(ranking.sorted(), (long) (tolerance * UNITS_PER_MILLI));
  }

  /**
   * Adds both entropies.
   *
   * @param ranking that of {@code millis}
   * @param compareRates whether sample entropy uses every template of two values, as Kubios HRV
   *     does, and not only those that have a third
   */
  static void add(
      WindowBeats beats,
      double[] millis,
      Ranking ranking,
      boolean compareRates,
      IndexValues values) {
    double tolerance = TOLERANCE_SD * Moments.deviation(millis);
    if (tolerance > 0) {
      Entropies entropies = new Entropies(beats, ranking, tolerance);
      long[] secondBelow = new long[millis.length + 2];
      long[] thirdBelow = new long[millis.length + 2];
      for (int start = 0; start < millis.length; start += Long.SIZE) {
        int end = Math.min(start + Long.SIZE, millis.length);
        entropies.accumulate(start, end, secondBelow, thirdBelow);
        entropies.countMatches(start, end, secondBelow, thirdBelow);
      }
      entropies.report(compareRates, values);
    }
  }

  /** Returns, for each rank, that of the next interval. */
  private static int[] successors(WindowBeats beats, int[] positions) {
    int size = positions.length;
    int[] ranks = new int[size + 1];
    for (int rank = 0; rank < size; rank++) {
      ranks[positions[rank]] = rank;
    }
    for (int end : beats.stretchEnds()) {
      ranks[end] = size;
    }
    int[] successors = new int[size + 1];
    for (int rank = 0; rank < size; rank++) {
      successors[rank] = ranks[positions[rank] + 1];
    }
    successors[size] = size;
    return successors;
  }

  private void findRanges(double[] sorted, long tolerance) {
    long[] units = new long[size + 4];
    for (int rank = 0; rank < size; rank++) {
      units[rank] = (long) (sorted[rank] * UNITS_PER_MILLI);
    }
    Arrays.fill(units, size, units.length, Long.MAX_VALUE / 2);
    int end = 0;
    for (int rank = 0; rank < size; rank++) {
      // Four at a time by their sign bits, as a branch on each would be mispredicted.
      long beyond = units[rank] + tolerance + 1;
      long near;
      do {
        near =
            (((units[end] - beyond) >>> 63) + ((units[end + 1] - beyond) >>> 63))
                + (((units[end + 2] - beyond) >>> 63) + ((units[end + 3] - beyond) >>> 63));
        end += (int) near;
      } while (near == 4);
      endNear[rank] = end;
      firstNear[end] = rank + 1;
    }
    int first = 0;
    for (int rank = 0; rank < size; rank++) {
      first = Math.max(first, firstNear[rank]);
      firstNear[rank] = first;
    }
    firstNear[size] = 0;
  }

  /** Sets, for each rank, the templates of a block whose second or third value is below it. */
  private void accumulate(int start, int end, long[] secondBelow, long[] thirdBelow) {
    Arrays.fill(secondBelow, 0);
    Arrays.fill(thirdBelow, 0);
    for (int rank = start; rank < end; rank++) {
      int second = successors[rank];
      secondBelow[second + 1] = 1L << (rank - start);
      thirdBelow[successors[second] + 1] = 1L << (rank - start);
    }
    long seconds = 0;
    long thirds = 0;
    for (int rank = 0; rank < secondBelow.length; rank++) {
      seconds |= secondBelow[rank];
      secondBelow[rank] = seconds;
      thirds |= thirdBelow[rank];
      thirdBelow[rank] = thirds;
    }
  }

  /** Compares the templates of a block with all whose first value is near that of one of them. */
  private void countMatches(int start, int end, long[] secondBelow, long[] thirdBelow) {
    long withThird = thirdBelow[size];
    for (int rank = firstNear[start], last = endNear[end - 1]; rank < last; rank++) {
      int second = successors[rank];
      int third = successors[second];
      long pairs =
          (-1L << Math.max(0, firstNear[rank] - start))
              & (-1L >>> Math.max(0, start + Long.SIZE - endNear[rank]))
              & (secondBelow[endNear[second]] ^ secondBelow[firstNear[second]]);
      pairMatches[rank] += Long.bitCount(pairs);
      if (third < size) {
        extensibleMatches += Long.bitCount(pairs & withThird);
        tripleMatches[rank] +=
            Long.bitCount(pairs & (thirdBelow[endNear[third]] ^ thirdBelow[firstNear[third]]));
      }
    }
  }

  private void report(boolean compareRates, IndexValues values) {
    Tally pairs = tally(pairMatches);
    Tally triples = tally(tripleMatches);
    if (triples.templates() < LEAST_TEMPLATES) {
      return;
    }
    double ratio =
        compareRates
            ? pairs.matchRate() / triples.matchRate()
            : ((double) extensibleMatches - triples.templates()) / triples.otherMatches();
    values.put(Index.SAMPLE_ENTROPY, StrictMath.log(ratio));
    values.put(Index.APPROXIMATE_ENTROPY, pairs.meanLogShare() - triples.meanLogShare());
  }

  /** A template matches at least itself, so a rank without matches starts none. */
  private static Tally tally(int[] matches) {
    int templates = 0;
    long otherMatches = 0;
    double logs = 0;
    // One logarithm of a product serves for many factors.
    double product = 1;
    for (int count : matches) {
      if (count > 0) {
        templates++;
        otherMatches += count - 1;
        product *= count;
        if (product > 1e290) {
          logs += StrictMath.log(product);
          product = 1;
        }
      }
    }
    logs += StrictMath.log(product);
    return new Tally(
        templates, (double) otherMatches, logs / templates - StrictMath.log(templates));
  }

  private record Tally(double templates, double otherMatches, double meanLogShare) {
    double matchRate() {
      return otherMatches / (templates * (templates - 1));
    }
  }
}
