package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.WindowGrid;
import java.util.List;

/**
 * A rule with the windows that it watches.
 *
 * @param fingerprint stands for all that gives its evidence a meaning
 * @param limits stands for its limits alone, and is never 0
 */
record RuleInUse(Rule rule, String profile, WindowGrid grid, int fingerprint, int limits) {
  static RuleInUse of(Rule rule, List<Profile> profiles) {
    Rule.Watch watch = rule.watch();
    Profile profile =
        profiles.stream()
            .filter(each -> watch != null && each.name().equals(watch.profile()))
            .findFirst()
            .orElse(profiles.get(0));
    WindowGrid grid = profile.grid();
    String limits = watch == null ? "" : watch.condition() + " " + watch.beats();
    String all =
        rule.name()
            + " "
            + rule.forMillis()
            + " "
            + watch
            + " "
            + grid.lengthSeconds()
            + " "
            + grid.stepSeconds();
    return new RuleInUse(rule, profile.name(), grid, all.hashCode(), limits.hashCode() | 1);
  }

  long stepMillis() {
    return 1000L * grid.stepSeconds();
  }

  long lengthMillis() {
    return 1000L * grid.lengthSeconds();
  }

  /** Tells whether a window is one of those that share no beat. */
  boolean isTile(Observed window) {
    long steps = (lengthMillis() + stepMillis() - 1) / stepMillis();
    return window.startMillis() % (steps * stepMillis()) == 0;
  }
}
