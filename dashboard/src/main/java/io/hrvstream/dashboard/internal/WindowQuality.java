package io.hrvstream.dashboard.internal;

import java.util.List;

/** A window's quality, its reasons and its settings. Many windows share one. */
record WindowQuality(String quality, List<String> reasons, String settingsId) {
  boolean isGood() {
    return quality.equals("good");
  }

  /** Returns 0 for good, 1 for doubtful and 2 for the rest. */
  int rank() {
    return isGood() ? 0 : quality.equals("doubtful") ? 1 : 2;
  }
}
