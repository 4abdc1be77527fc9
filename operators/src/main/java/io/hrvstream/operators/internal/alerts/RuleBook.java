package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.chain.Profile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the built-in rules and the user's from their settings. */
public final class RuleBook {
  /** Every key that some rule takes. */
  public static final List<String> KEYS =
      List.of(
          "enabled",
          "severity",
          "message",
          "patients",
          "except-patients",
          "replaces",
          "for",
          "clear-after",
          "profile",
          "quality",
          "min-coverage",
          "after-exercise",
          "field",
          "above",
          "below",
          "margin",
          "is",
          "drop-pct",
          "jump",
          "intervals");

  public static final List<String> BUILT_IN =
      List.of(
          "high_heart_rate",
          "low_heart_rate",
          "hrv_drop",
          "irregular_rhythm",
          "poor_signal",
          Rule.SIGNAL_LOST,
          "very_low_heart_rate",
          "rapid_heart_rate",
          "pause",
          Rule.CLOCK_ERROR,
          Rule.NIGHTLY_DROP);

  private static final Set<String> WITHOUT_FOR =
      Set.of("very_low_heart_rate", Rule.CLOCK_ERROR, Rule.NIGHTLY_DROP);
  private static final Set<String> WITHOUT_WINDOWS =
      Set.of(Rule.SIGNAL_LOST, Rule.CLOCK_ERROR, Rule.NIGHTLY_DROP);
  private static final long FOR_MILLIS = 5 * 60_000;
  private static final long SHORTEST_SILENCE_MILLIS = 1000;

  private final Map<String, Map<String, List<String>>> given;
  private final Set<String> names;
  private final List<Rule> rules = new ArrayList<>();

  RuleBook(Map<String, Map<String, List<String>>> given) {
    this.given = given;
    // The user's come first, so that a replacement is met before the rule that it replaces.
    names = new LinkedHashSet<>(given.keySet());
    BUILT_IN.forEach(names::remove);
    names.addAll(BUILT_IN);
    names.forEach(name -> changed(name, Map.of()).ifPresent(rules::add));
  }

  /** Throws a {@link BadRuleException} for the first rule that is wrong. */
  public static void check(Map<String, Map<String, List<String>>> given) {
    new RuleBook(given).all();
  }

  /** Also refuses a rule that names a profile other than these. */
  public static void check(Map<String, Map<String, List<String>>> given, List<Profile> profiles) {
    List<String> names = profiles.stream().map(Profile::name).toList();
    for (Rule rule : new RuleBook(given).all()) {
      String profile = rule.watch() == null ? "" : rule.watch().profile();
      if (!profile.isEmpty() && !names.contains(profile)) {
        throw new BadRuleException(
            rule.name(),
            "profile",
            "The profile '%s' does not run. Add it to --profile, or choose from %s."
                .formatted(profile, String.join(", ", names)));
      }
    }
  }

  List<Rule> all() {
    return rules;
  }

  /** Returns the name of every rule, also of those that are switched off. */
  Set<String> names() {
    return names;
  }

  boolean has(String name) {
    return names.contains(name);
  }

  /** Returns the name of the rule that replaces a built-in one for a patient, or else its own. */
  String nameFor(String patientId, String name) {
    for (Rule rule : rules) {
      if (rule.family().equals(name) && rule.names(patientId)) {
        return rule.name();
      }
    }
    return name;
  }

  /** Returns a rule with some of its settings changed, unless it is then switched off. */
  Optional<Rule> changed(String name, Map<String, String> changes) {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}")) {
      throw new BadRuleException(
          name, "", "Name it with up to 64 letters, digits, dashes and underscores.");
    }
    Map<String, List<String>> own = given.getOrDefault(name, Map.of());
    String family =
        BUILT_IN.contains(name)
            ? name
            : new RuleSettings(name, own).choice("replaces", BUILT_IN, name);
    Map<String, List<String>> values = defaults(family);
    values.putAll(given.getOrDefault(family, Map.of()));
    values.keySet().removeAll(List.of("enabled", "patients", "except-patients"));
    values.putAll(own);
    changes.forEach((key, value) -> values.put(key, List.of(value)));
    RuleSettings settings = new RuleSettings(name, values);
    if (!family.equals(name)) {
      values.remove("replaces");
      if (!settings.has("patients")) {
        throw settings.refuse(
            "replaces", "Say for which 'patients'. For all, change " + family + " itself.");
      }
    }
    long forMillis = WITHOUT_FOR.contains(family) ? 0 : settings.millis("for", FOR_MILLIS);
    Rule rule =
        new Rule(
            name,
            family,
            settings.choice("severity", Rule.SEVERITIES, "warning"),
            settings.text("message", ""),
            new Patients(settings.list("patients")),
            new Patients(settings.list("except-patients")),
            forMillis,
            WITHOUT_WINDOWS.contains(family) ? null : Conditions.read(family, settings),
            family.equals(Rule.NIGHTLY_DROP) ? settings.number("drop-pct", 25, 1, 99) : 0);
    if (family.equals(Rule.SIGNAL_LOST) && forMillis < SHORTEST_SILENCE_MILLIS) {
      throw settings.refuse("for", "'for' must be at least 1s.");
    }
    boolean enabled = settings.choice("enabled", List.of("true", "false"), "true").equals("true");
    settings.refuseUnread();
    return enabled ? Optional.of(rule) : Optional.empty();
  }

  private static Map<String, List<String>> defaults(String family) {
    Map<String, String> texts =
        switch (family) {
          case "high_heart_rate" ->
              Map.of(
                  "above", "120", "margin", "10", "min-coverage", "0.25", "after-exercise", "10m");
          case "low_heart_rate" ->
              Map.of("below", "40", "margin", "5", "min-coverage", "0.25", "severity", "critical");
          case "hrv_drop" -> Map.of("for", "15m", "clear-after", "10m", "after-exercise", "1h");
          case "irregular_rhythm" -> Map.of("for", "3m", "min-coverage", "0.25");
          case "poor_signal" -> Map.of("for", "15m", "clear-after", "10m", "severity", "info");
          case Rule.SIGNAL_LOST -> Map.of("for", "15m");
          case "very_low_heart_rate" -> onBeats(Map.of("below", "30"));
          case "rapid_heart_rate" ->
              onBeats(Map.of("above", "150", "for", "20s", "margin", "20", "after-exercise", "0s"));
          case "pause" -> onBeats(Map.of("for", "5s"));
          default -> Map.of();
        };
    Map<String, List<String>> values = new LinkedHashMap<>();
    texts.forEach((key, text) -> values.put(key, List.of(text)));
    return values;
  }

  private static Map<String, String> onBeats(Map<String, String> own) {
    Map<String, String> all = new LinkedHashMap<>(own);
    all.putAll(Map.of("severity", "critical", "clear-after", "0s", "min-coverage", "0.25"));
    return all;
  }
}
