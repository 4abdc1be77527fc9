package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.Alert;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;

/** A time in which a rule holds, raised or not yet. It can be cleared without its rule. */
final class Episode {
  final String rule;
  final int subject;
  final long onsetMillis;
  private final String severity;

  /** Tells apart losses of signal after the same last beat, between which only older ones came. */
  int repeat;

  boolean raised;

  /** The end of the last window that was judged. */
  long judgedMillis;

  /** The windows in a row that speak for raising it, or once raised for clearing it. */
  long run;

  Episode(Rule rule, long onsetMillis) {
    this.rule = rule.name();
    this.subject = rule.subject();
    this.severity = rule.severity();
    this.onsetMillis = onsetMillis;
  }

  Episode(ByteReader in) {
    rule = in.text();
    subject = (int) in.signed();
    onsetMillis = in.signed();
    severity = Rule.SEVERITIES.get(in.count());
    repeat = in.count();
    raised = in.count() == 1;
    judgedMillis = onsetMillis + in.signed();
    run = in.unsigned();
  }

  void write(ByteWriter out) {
    out.text(rule).signed(subject).signed(onsetMillis).unsigned(Rule.SEVERITIES.indexOf(severity));
    out.unsigned(repeat).unsigned(raised ? 1 : 0).signed(judgedMillis - onsetMillis).unsigned(run);
  }

  boolean isOf(Rule other) {
    return rule.equals(other.name()) && subject == other.subject();
  }

  /** Raises the episode, or clears it if it is raised, and returns the record that says so. */
  Alert turn(String patientId, String message, boolean historical) {
    raised = !raised;
    run = 0;
    String identity = rule + " " + onsetMillis + " " + repeat + " " + patientId;
    Alert alert = new Alert();
    alert.setAlertId(UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString());
    alert.setPatientId(patientId);
    alert.setRule(rule);
    alert.setState(raised ? "raised" : "cleared");
    alert.setSeverity(severity);
    alert.setTime(Instant.ofEpochMilli(judgedMillis));
    alert.setOnset(Instant.ofEpochMilli(onsetMillis));
    alert.setMessage(message);
    alert.setHistorical(historical);
    return alert;
  }
}
