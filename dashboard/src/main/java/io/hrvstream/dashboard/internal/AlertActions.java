package io.hrvstream.dashboard.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.hrvstream.schemas.AlertAction;
import io.hrvstream.schemas.internal.EventLimits;
import io.hrvstream.web.internal.Refusal;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Checks and records what a person does about an alert. */
final class AlertActions {
  private static final List<String> KINDS = List.of("acknowledge", "note", "close");
  private static final int MOST_NOTE_CHARACTERS = 2000;
  private static final int MOST_ACTIONS_EACH = 200;

  private final Worklist worklist;
  private final AuditLog audit;
  private final AtomicLong lastMillis = new AtomicLong();
  private volatile @Nullable ActionSink sink;

  AlertActions(Worklist worklist, AuditLog audit) {
    this.worklist = worklist;
    this.audit = audit;
  }

  void writeTo(ActionSink value) {
    sink = value;
  }

  /** Returns the episode with all its actions, also those that others have just made. */
  WorkItem.View act(User user, String alertId, JsonNode body) throws InterruptedException {
    String kind = body.path("action").asText();
    if (!KINDS.contains(kind)) {
      throw new Refusal(400, "action must be one of: " + String.join(", ", KINDS) + ".");
    }
    WorkItem.View item = find(alertId);
    if (!user.mayAct()) {
      audit.acted(user, "refused_" + kind, item.patientId(), alertId);
      throw new Refusal(403, "A viewer can look, but only a responder can act.");
    }
    String note = noteOf(body.path("note"));
    if (note == null && kind.equals("note")) {
      throw new Refusal(400, "The note is empty.");
    }
    if (item.actions().size() >= MOST_ACTIONS_EACH
        && !(kind.equals("close") && !item.stage().equals("closed"))) {
      throw new Refusal(
          409, "This alert has %s actions, and can only be closed.".formatted(MOST_ACTIONS_EACH));
    }
    AlertAction action =
        new AlertAction(alertId, kind, user.name(), timeAfter(item), note, item.patientId());
    write(action);
    audit.acted(user, kind, item.patientId(), alertId);
    // If the patient was erased meanwhile, the action must not be held either.
    find(alertId);
    worklist.put(action);
    return find(alertId);
  }

  WorkItem.View find(String alertId) {
    return worklist.find(alertId).orElseThrow(() -> new Refusal(404, "No alert has this id."));
  }

  /**
   * Times order an alert's actions and tell them apart, though another dashboard's clock may be
   * ahead.
   */
  private Instant timeAfter(WorkItem.View item) {
    long own = lastMillis.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis()));
    long seen =
        item.actions().stream().mapToLong(each -> each.getTime().toEpochMilli()).max().orElse(0);
    return Instant.ofEpochMilli(Math.max(own, seen + 1));
  }

  private static @Nullable String noteOf(JsonNode given) {
    if (given.isMissingNode() || given.isNull()) {
      return null;
    }
    String note = given.asText().strip();
    if (!given.isTextual()
        || note.length() > MOST_NOTE_CHARACTERS
        || !EventLimits.isStorable(note)) {
      throw new Refusal(
          400,
          "note must be text of at most %s characters, without NUL."
              .formatted(MOST_NOTE_CHARACTERS));
    }
    return note.isEmpty() ? null : note;
  }

  private void write(AlertAction action) throws InterruptedException {
    ActionSink known = sink;
    try {
      if (known == null) {
        throw new IOException("The dashboard is still starting. Try again in a moment.");
      }
      known.write(action);
    } catch (IOException e) {
      throw new Refusal(503, String.valueOf(e.getMessage()));
    }
  }
}
