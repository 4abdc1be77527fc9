package io.hrvstream.clients.internal.kafka;

import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.alerts.OwnLimits;
import io.hrvstream.schemas.internal.Enrolment;
import java.util.function.Consumer;

/**
 * Checks the alert settings in entries as the job does. Each check throws an {@link
 * IllegalArgumentException} with a sentence for the user, and serves one thread.
 */
public final class EntryLimits {
  private EntryLimits() {}

  /** Returns the check of a job that has these rules. */
  public static Consumer<Enrolment> under(AlertRules rules) {
    return new OwnLimits(rules)::check;
  }

  /** Returns a check for those who do not know the job's rules. It passes over unknown names. */
  public static Consumer<Enrolment> ofBuiltInRules() {
    return new OwnLimits(AlertRules.defaults())::checkKnownRules;
  }
}
