package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.internal.patient.KnownEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job's rules, and which of them apply to a patient. */
final class RulesInUse {
  /** About a kilobyte each. Patients with the same settings of a rule share one. */
  private static final int MOST_CACHED = 131_072;

  private final RuleBook book;
  private final List<Profile> profiles;
  private final List<RuleInUse> all;
  private final boolean sameForAll;
  private final Map<String, Changed> cached = new LinkedHashMap<>();

  /** One event asks for its patient's rules several times. */
  private String lastPatientId = "";

  private List<String> lastLimits = List.of();
  private List<RuleInUse> lastRules = List.of();

  /**
   * A rule with a patient's own settings.
   *
   * @param use null if it is switched off
   * @param switchedOn whether the patient has it even if the job's rule leaves them out
   */
  private record Changed(String name, @Nullable RuleInUse use, boolean switchedOn) {}

  RulesInUse(AlertRules rules, List<Profile> profiles) {
    RuleBook.check(rules.settings(), profiles);
    this.profiles = profiles;
    book = new RuleBook(rules.settings());
    all =
        book.all().stream()
            .sorted(Comparator.comparingInt(Rule::mildness))
            .map(rule -> RuleInUse.of(rule, profiles))
            .toList();
    sameForAll =
        all.stream().allMatch(use -> use.rule().only().isEmpty() && use.rule().except().isEmpty());
  }

  /** Returns a patient's rules with their own limits. Graver ones come before milder. */
  List<RuleInUse> of(String patientId, KnownEntry entry) {
    if (entry.limits().isEmpty()) {
      return named(patientId);
    }
    if (!patientId.equals(lastPatientId) || !entry.limits().equals(lastLimits)) {
      List<RuleInUse> own = new ArrayList<>(named(patientId));
      for (String limits : entry.limits()) {
        apply(changed(patientId, limits), own);
      }
      lastPatientId = patientId;
      lastLimits = entry.limits();
      lastRules = own;
    }
    return lastRules;
  }

  private static void apply(Changed changed, List<RuleInUse> own) {
    RuleInUse use = changed.use;
    for (int i = 0; i < own.size(); i++) {
      if (own.get(i).rule().name().equals(changed.name)) {
        if (use == null) {
          own.remove(i);
        } else {
          own.set(i, use);
        }
        return;
      }
    }
    if (use != null && changed.switchedOn) {
      own.removeIf(other -> other.rule().family().equals(use.rule().family()));
      own.add(use);
      own.sort(Comparator.comparingInt(each -> each.rule().mildness()));
    }
  }

  private Changed changed(String patientId, String limits) {
    String key = limits;
    if (!sameForAll) {
      int after = limits.indexOf(KnownEntry.APART);
      key = book.nameFor(patientId, limits.substring(0, after)) + limits.substring(after);
    }
    Changed changed = cached.get(key);
    if (changed == null) {
      if (cached.size() == MOST_CACHED) {
        cached.remove(cached.keySet().iterator().next());
      }
      changed = read(key.split(KnownEntry.APART, -1));
      cached.put(key, changed);
    }
    return changed;
  }

  /**
   * Settings that no longer fit the job's rules change nothing. The job warns of them as it starts.
   */
  private Changed read(String[] words) {
    Map<String, String> settings = new HashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      settings.put(words[i], words[i + 1]);
    }
    try {
      RuleInUse use =
          book.changed(words[0], settings).map(rule -> RuleInUse.of(rule, profiles)).orElse(null);
      return new Changed(words[0], use, "true".equals(settings.get("enabled")));
    } catch (BadRuleException e) {
      return new Changed("", null, false);
    }
  }

  /** Returns, of each family, the first rule that names the patient. */
  private List<RuleInUse> named(String patientId) {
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
}
