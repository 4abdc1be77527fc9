package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.DailySummary;
import java.util.List;

/**
 * What one source knows of a patient.
 *
 * @param windows oldest first
 * @param partial whether there may be older windows
 */
record Past(
    List<WindowPoint> windows,
    List<AlertEpisode> alerts,
    List<DailySummary> days,
    boolean partial) {
  static final Past NONE = new Past(List.of(), List.of(), List.of(), true);

  boolean isEmpty() {
    return windows.isEmpty() && alerts.isEmpty() && days.isEmpty();
  }
}
