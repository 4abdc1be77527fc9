package io.hrvstream.clients.internal.kafka;

import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.alerts.OwnLimits;
import io.hrvstream.schemas.internal.Enrolment;
import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Checks the alert settings in entries as the job does, as far as its rules are known. */
public final class EntryLimits implements Serializable {
  private static final long serialVersionUID = 1;

  private final AlertRules rules;
  private final boolean areTheJobs;

  private EntryLimits(AlertRules rules, boolean areTheJobs) {
    this.rules = rules;
    this.areTheJobs = areTheJobs;
  }

  /** Returns the check of a job that has these rules. */
  public static EntryLimits under(AlertRules rules) {
    return new EntryLimits(rules, true);
  }

  /** Returns a check for those who do not know the job's rules. It doubts unknown names. */
  public static EntryLimits ofBuiltInRules() {
    return new EntryLimits(AlertRules.defaults(), false);
  }

  /** Returns a function for one thread, which marks an entry as bad or as doubtful if it is. */
  public UnaryOperator<EntryChange> newCheck() {
    OwnLimits limits = new OwnLimits(rules);
    return change -> {
      Enrolment entry = change.entry();
      if (entry == null) {
        return change;
      }
      String problem = problemOf(() -> limits.check(entry));
      if (problem == null) {
        return change;
      }
      String certain = areTheJobs ? problem : problemOf(() -> limits.checkKnownRules(entry));
      return certain == null
          ? new EntryChange(change.patientId(), change.position(), entry, null, true)
          : change.refused(certain);
    };
  }

  private static @Nullable String problemOf(Runnable check) {
    try {
      check.run();
      return null;
    } catch (IllegalArgumentException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
