package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.AlertRules;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.util.List;
import java.util.Map;

/** Checks the rule settings in patients' entries against a job's rules. */
public final class OwnLimits {
  /** These say which rule it is and whose, so only the settings file can give them. */
  private static final List<String> NOT_PERSONAL =
      List.of("patients", "except-patients", "replaces", "field", "profile");

  private final RuleBook book;

  public OwnLimits(AlertRules rules) {
    book = new RuleBook(rules.settings());
  }

  /** Throws a {@link BadRuleException} for the first setting that is wrong. */
  public void check(Enrolment entry) {
    for (String rule : settingsOf(entry).keySet()) {
      if (!book.has(rule)) {
        throw new BadRuleException(
            rule,
            "",
            "It is neither built in nor in the settings file. Choose from %s."
                .formatted(String.join(", ", book.names())));
      }
    }
    checkKnownRules(entry);
  }

  /** Does the same, but passes over rules of other names. */
  public void checkKnownRules(Enrolment entry) {
    settingsOf(entry).forEach((rule, settings) -> check(entry.patientId(), rule, settings));
  }

  /** A limit that no longer fits the job's rules must not stand in the way of a discharge. */
  private static Map<String, Map<String, String>> settingsOf(Enrolment entry) {
    return entry.status() == PatientStatus.DISCHARGED ? Map.of() : entry.alerts();
  }

  private void check(String patientId, String rule, Map<String, String> settings) {
    for (String key : NOT_PERSONAL) {
      if (settings.containsKey(key)) {
        throw new BadRuleException(
            rule, key, "'%s' belongs in the settings file, not in an entry.".formatted(key));
      }
    }
    if (book.has(rule)) {
      book.changed(book.nameFor(patientId, rule), settings);
    }
  }
}
