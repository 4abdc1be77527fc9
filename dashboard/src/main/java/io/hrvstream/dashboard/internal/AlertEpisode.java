package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An alert from its raising to its clearing. */
record AlertEpisode(
    String alertId,
    String rule,
    String severity,
    Instant onset,
    Instant raised,
    @Nullable Instant cleared,
    String message,
    boolean historical,
    @Nullable String clearedBecause) {

  static AlertEpisode raisedBy(Alert alert) {
    return new AlertEpisode(
        alert.getAlertId(),
        alert.getRule(),
        alert.getSeverity(),
        alert.getOnset(),
        alert.getTime(),
        null,
        alert.getMessage(),
        alert.getHistorical(),
        null);
  }

  /** Returns an episode whose first record is no longer to be had. Its onset stands in. */
  static AlertEpisode knownOnlyFrom(Alert clearing) {
    return new AlertEpisode(
        clearing.getAlertId(),
        clearing.getRule(),
        clearing.getSeverity(),
        clearing.getOnset(),
        clearing.getOnset(),
        clearing.getTime(),
        clearing.getMessage(),
        clearing.getHistorical(),
        clearing.getClearedBecause());
  }

  AlertEpisode clearedBy(Alert clearing) {
    return new AlertEpisode(
        alertId,
        rule,
        severity,
        clearing.getOnset(),
        raised,
        clearing.getTime(),
        message,
        historical,
        clearing.getClearedBecause());
  }
}
