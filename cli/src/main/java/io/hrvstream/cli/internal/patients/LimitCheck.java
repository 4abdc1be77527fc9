package io.hrvstream.cli.internal.patients;

import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.alerts.BadRuleException;
import io.hrvstream.operators.internal.alerts.OwnLimits;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.util.Optional;
import java.util.Set;

/** Tells whether a job with the given rules would refuse an entry's alert settings. */
public final class LimitCheck {
  private static final String CONFIG_ADVICE =
      " For a rule of your own, give the job's settings file with --config.";

  private final AlertRules rules;
  private final OwnLimits limits;

  /**
   * Why an entry would be refused.
   *
   * @param key the setting at fault, or empty
   * @param unknownRule the entry may be right, as the job may have rules that were not given here
   */
  public record Refusal(String rule, String key, String problem, boolean unknownRule) {}

  public LimitCheck(AlertRules rules) {
    this.rules = rules;
    limits = new OwnLimits(rules);
  }

  /** Returns the names of the rules in the settings file. */
  public Set<String> configuredRules() {
    return rules.settings().keySet();
  }

  Optional<Refusal> of(Enrolment entry) {
    try {
      limits.check(entry);
      return Optional.empty();
    } catch (BadRuleException first) {
      try {
        limits.checkKnownRules(entry);
      } catch (BadRuleException e) {
        return Optional.of(new Refusal(e.rule(), e.key(), String.valueOf(e.getMessage()), false));
      }
      return Optional.of(
          new Refusal(first.rule(), first.key(), first.getMessage() + CONFIG_ADVICE, true));
    }
  }

  /** The job ignores a discharged patient's limits, but new ones must work on their return. */
  public Optional<Refusal> ofChange(Enrolment before, Enrolment after) {
    if (after.status() != PatientStatus.DISCHARGED || after.alerts().equals(before.alerts())) {
      return of(after);
    }
    EntryDraft returned = new EntryDraft(after);
    returned.setStatus(PatientStatus.ACTIVE);
    return of(returned.build());
  }
}
