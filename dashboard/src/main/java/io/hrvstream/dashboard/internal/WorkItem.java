package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.AlertAction;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An episode, and what people have done about it. The worklist's lock guards it. */
final class WorkItem {
  /** How far the team has come with an episode, whether or not the patient has recovered. */
  enum Stage {
    NEW,
    ACKNOWLEDGED,
    CLOSED;

    String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final String patientId;
  final long receivedMillis;
  final int urgency;
  AlertEpisode episode;
  long changedMillis;
  Stage stage = Stage.NEW;
  private List<AlertAction> actions = List.of();
  private @Nullable String owner;

  /** An item as the routes give it. */
  record View(
      String alertId,
      String patientId,
      String rule,
      String severity,
      String state,
      Instant onset,
      Instant raised,
      @Nullable Instant cleared,
      String message,
      boolean historical,
      @Nullable String clearedBecause,
      Instant received,
      String stage,
      @Nullable String owner,
      List<AlertAction> actions,
      @Nullable String timeZone,
      Map<String, String> labels) {}

  WorkItem(Alert first, AlertEpisode episode, Instant arrival) {
    patientId = first.getPatientId();
    urgency = Patient.urgency(first);
    this.episode = episode;
    receivedMillis = arrival.toEpochMilli();
    changedMillis = receivedMillis;
  }

  boolean isOpen() {
    return episode.cleared() == null;
  }

  /** Takes all its actions, oldest first. The last acknowledgement or closing stands. */
  void follow(List<AlertAction> all) {
    actions = all;
    stage = Stage.NEW;
    owner = null;
    for (AlertAction each : all) {
      changedMillis = Math.max(changedMillis, each.getTime().toEpochMilli());
      if (each.getAction().equals("acknowledge")) {
        stage = Stage.ACKNOWLEDGED;
        owner = each.getUser();
      } else if (each.getAction().equals("close")) {
        stage = Stage.CLOSED;
      }
    }
  }

  View view(Entry entry) {
    return new View(
        episode.alertId(),
        patientId,
        episode.rule(),
        episode.severity(),
        isOpen() ? "raised" : "cleared",
        episode.onset(),
        episode.raised(),
        episode.cleared(),
        episode.message(),
        episode.historical(),
        episode.clearedBecause(),
        Instant.ofEpochMilli(receivedMillis),
        stage.code(),
        owner,
        actions,
        entry.timeZone(),
        entry.labels());
  }
}
