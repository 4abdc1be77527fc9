package io.hrvstream.analysis.indices.internal;

/** Counts how many templates match each one, itself included. */
abstract class TemplateMatches {
  /** The bit sets cost n²/64 and the sweep n log² n, with a larger constant. */
  static final int LEAST_SWEPT = 30_000;

  /** For each rank, the matches of two and of three values. */
  final int[] pairs;

  final int[] triples;

  /** The matches of two values among the templates that have a third. */
  long extensible;

  TemplateMatches(int size) {
    pairs = new int[size];
    triples = new int[size];
  }

  static TemplateMatches of(TemplateRanks ranks) {
    return ranks.size < LEAST_SWEPT ? new BitSetMatches(ranks) : new SweptMatches(ranks);
  }
}
