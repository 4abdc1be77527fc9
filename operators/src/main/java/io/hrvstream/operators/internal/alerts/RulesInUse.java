package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.AlertRules;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A job's rules, and which of them apply to a patient. */
final class RulesInUse {
  private final List<RuleInUse> all;
  private final boolean sameForAll;

  RulesInUse(AlertRules rules, List<Profile> profiles) {
    RuleBook.check(rules.settings(), profiles);
    all =
        new RuleBook(rules.settings())
            .all().stream()
                .sorted(Comparator.comparingInt(Rule::mildness))
                .map(rule -> RuleInUse.of(rule, profiles))
                .toList();
    sameForAll =
        all.stream().allMatch(use -> use.rule().only().isEmpty() && use.rule().except().isEmpty());
  }

  /**
   * Returns, of each family, the first rule that names the patient. Graver ones come before milder.
   */
  List<RuleInUse> of(String patientId) {
    if (sameForAll) {
      return all;
    }
    Map<String, RuleInUse> byFamily = new LinkedHashMap<>();
    for (RuleInUse use : all) {
      if (use.rule().names(patientId)) {
        byFamily.putIfAbsent(use.rule().family(), use);
      }
    }
    return List.copyOf(byFamily.values());
  }

  /** Tells whether the windows of a profile can matter. */
  boolean watch(Profile profile) {
    return all.stream().anyMatch(use -> use.profile().equals(profile.name()));
  }
}
