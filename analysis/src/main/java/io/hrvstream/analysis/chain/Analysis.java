package io.hrvstream.analysis.chain;

import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.indices.internal.IndexValues;
import io.hrvstream.analysis.outliers.Artefact;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.quality.internal.Verdict;
import io.hrvstream.analysis.spectrum.BandPower;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The verdict on one window, and its indices. Immutable. */
public final class Analysis {
  /** What the record of a window says about how it was computed. */
  record Method(OptionalDouble restingScaleSeconds, OptionalInt courseStep, boolean listsBands) {}

  private final Quality quality;
  private final List<Reason> reasons;
  private final double coverage;
  private final IndexValues values;
  private final Details details;
  private final Method method;

  Analysis(Verdict verdict, double coverage, IndexValues values, Details details, Method method) {
    this.quality = verdict.quality();
    this.reasons = verdict.reasons();
    this.coverage = coverage;
    this.values = values;
    this.details = details;
    this.method = method;
  }

  public Quality quality() {
    return quality;
  }

  /** Returns why the window is not good, and why indices are missing. */
  public List<Reason> reasons() {
    return reasons;
  }

  /** Returns the number of intervals as received, without those so long that they are gaps. */
  public int beats() {
    return details.correction().artefacts().size();
  }

  /** Returns the share of the window that those intervals fill, from 0 to 1. */
  public double coverage() {
    return coverage;
  }

  /** Returns the share of those intervals that were corrected, from 0 to 1. */
  public double correctedShare() {
    return details.correction().correctedShare();
  }

  /** Returns how many ectopic, missed or extra beats the outlier method found. */
  public int count(Artefact kind) {
    return details.correction().count(kind);
  }

  /** Returns a finite number, or nothing if the index cannot be computed or trusted. */
  public OptionalDouble value(Index index) {
    return values.get(index);
  }

  /** Returns the resting scale that was used, if a method of the profile uses one. */
  public OptionalDouble restingScaleSeconds() {
    return method.restingScaleSeconds();
  }

  /**
   * Returns each band with the edges used, where the indices do not say it all: with bands other
   * than the usual ones, a wavelet spectrum or a time course. Otherwise the list is empty.
   */
  public List<BandPower> bands() {
    return method.listsBands() ? details.spectral().bands() : List.of();
  }

  /** Returns the time that each value of the bands' courses stands for, if there are any. */
  public OptionalInt courseStepSeconds() {
    return method.courseStep();
  }

  /** Returns the outliers, trend, fluctuation and spectrum. */
  public Details details() {
    return details;
  }
}
