package io.hrvstream.services.internal.notify;

import io.hrvstream.schemas.Alert;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One message for a receiver.
 *
 * @param reminders how many times the episode has fallen due unattended, this one included
 * @param attended whether someone has acknowledged or closed the episode
 * @param source where its record is in the alerts topic, if it is there
 */
record Delivery(Kind kind, Alert alert, int reminders, boolean attended, @Nullable Source source) {
  enum Kind {
    /** A raising or a clearing, which must never be lost. */
    RECORD,
    REMINDER,
    /** Tells Alertmanager that an episode is still open. */
    REFRESH,
    /** Ends an episode of an erased patient. It is kept nowhere. */
    ERASURE
  }

  record Source(int partition, long offset) {}

  /** Returns a clearing that says nothing of an erased patient but their id. */
  static Alert erasureOf(Alert alert, Instant now) {
    return Alert.newBuilder()
        .setAlertId(alert.getAlertId())
        .setPatientId(alert.getPatientId())
        .setRule(alert.getRule())
        .setSeverity(alert.getSeverity())
        .setState("cleared")
        .setOnset(alert.getOnset())
        .setTime(now)
        .setMessage("The patient was erased.")
        .setHistorical(false)
        .setClearedBecause("erased")
        .build();
  }

  /** Returns an id that is the same at every try and after every restart. */
  String id() {
    String what =
        switch (kind) {
          case RECORD, ERASURE -> isClearing() ? clearing(alert) : "raised";
          case REMINDER -> "reminder " + reminders;
          case REFRESH -> "refresh";
        };
    return "msg_" + Digests.hex(alert.getAlertId() + "\n" + what, 16);
  }

  /** Late beats can correct a clearing, and the correction is news. */
  static String clearing(Alert alert) {
    return "cleared %s %s %s"
        .formatted(alert.getOnset(), alert.getTime(), alert.getClearedBecause());
  }

  boolean isClearing() {
    return !alert.getState().equals("raised");
  }

  /** Tells whether the episode's next message makes this one needless. */
  boolean isPassing() {
    return kind == Kind.REMINDER || kind == Kind.REFRESH;
  }
}
