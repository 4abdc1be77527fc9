package io.hrvstream.analysis.indices.internal;

import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.series.internal.Logarithm;
import io.hrvstream.analysis.series.internal.Moments;
import io.hrvstream.analysis.series.internal.Ranking;
import io.hrvstream.analysis.series.internal.WindowBeats;

/**
 * Sample and approximate entropy for m = 2 and r = 0.2 SD. No template spans a gap.
 *
 * <p>A template is a run of m or m + 1 values, and two match if no pair of their values differs by
 * more than r. Sample entropy is ln(B / A), where B counts the matches of m values and A those of m
 * + 1, without self-matches (Richman and Moorman 2000, doi:10.1152/ajpheart.2000.278.6.H2039).
 * Approximate entropy is Φ(m) - Φ(m + 1), where Φ is the mean logarithm of the share of templates
 * that match a template, itself included (Pincus 1991, doi:10.1073/pnas.88.6.2297). Neither is
 * given for a constant series or fewer than 50 templates, nor sample entropy if A is 0.
 */
final class Entropies {
  private static final double TOLERANCE_SD = 0.2;
  private static final int LEAST_TEMPLATES = 50;

  private Entropies() {}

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
      report(
          TemplateMatches.of(new TemplateRanks(beats, ranking, tolerance)), compareRates, values);
    }
  }

  private static void report(TemplateMatches matches, boolean compareRates, IndexValues values) {
    Tally pairs = tally(matches.pairs);
    Tally triples = tally(matches.triples);
    if (triples.templates() < LEAST_TEMPLATES) {
      return;
    }
    double ratio =
        compareRates
            ? pairs.matchRate() / triples.matchRate()
            : ((double) matches.extensible - triples.templates()) / triples.otherMatches();
    values.put(Index.SAMPLE_ENTROPY, Logarithm.of(ratio));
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
          logs += Logarithm.of(product);
          product = 1;
        }
      }
    }
    logs += Logarithm.of(product);
    return new Tally(templates, (double) otherMatches, logs / templates - Logarithm.of(templates));
  }

  private record Tally(double templates, double otherMatches, double meanLogShare) {
    double matchRate() {
      return otherMatches / (templates * (templates - 1));
    }
  }
}
