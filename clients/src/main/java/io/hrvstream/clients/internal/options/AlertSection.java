package io.hrvstream.clients.internal.options;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.alerts.BadRuleException;
import io.hrvstream.operators.internal.alerts.RuleBook;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The section of a settings file that changes the built-in alert rules and adds the user's. */
public final class AlertSection {
  static final String NAME = "alerts";

  private AlertSection() {}

  /** Returns the rules for the profiles that run, or refuses with the line that is wrong. */
  public static AlertRules read(ConfigOption config, List<Profile> profiles) {
    return read(config, rules -> RuleBook.check(rules.settings(), profiles));
  }

  /** Does the same for a command that does not know which profiles the job runs. */
  public static AlertRules readForAnyProfile(ConfigOption config) {
    return read(config, rules -> {});
  }

  /** Returns the names of the built-in rules and of the file's. */
  public static Set<String> ruleNames(ConfigOption config) {
    Set<String> names = new HashSet<>(config.section(NAME).keySet());
    names.addAll(RuleBook.BUILT_IN);
    return names;
  }

  /** Returns the check of entries for a service. A file with this section tells the job's rules. */
  public static EntryLimits entryLimits(ConfigOption config) {
    return config.section(NAME).isEmpty()
        ? EntryLimits.ofBuiltInRules()
        : EntryLimits.under(readForAnyProfile(config));
  }

  private static AlertRules read(ConfigOption config, Consumer<AlertRules> check) {
    Map<String, ConfigEntry> entries = config.section(NAME);
    try {
      AlertRules rules = AlertRules.defaults();
      for (ConfigEntry rule : entries.values()) {
        Map<String, List<String>> settings = new LinkedHashMap<>();
        for (ConfigEntry setting : rule.children().values()) {
          setting.requireKeyAmong(RuleBook.KEYS);
          settings.put(setting.key(), setting.scalars());
        }
        rules = rules.with(rule.key(), settings);
      }
      check.accept(rules);
      return rules;
    } catch (BadRuleException e) {
      ConfigEntry rule = entries.get(e.rule());
      if (rule == null) {
        throw e;
      }
      throw rule.children().getOrDefault(e.key(), rule).refuse(String.valueOf(e.getMessage()));
    }
  }
}
