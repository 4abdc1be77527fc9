package io.hrvstream.dashboard.internal;

import java.util.List;

/** A window's quality and its reasons. */
record WindowQuality(String quality, List<String> reasons) {
  boolean isGood() {
    return quality.equals("good");
  }

  /** Returns 0 for good, 1 for doubtful and 2 for the rest. */
  int rank() {
    return isGood() ? 0 : quality.equals("doubtful") ? 1 : 2;
  }
}
