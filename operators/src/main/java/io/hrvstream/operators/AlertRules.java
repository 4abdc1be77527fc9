package io.hrvstream.operators;

import io.hrvstream.operators.internal.alerts.RuleBook;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rules that raise alerts, with the settings that docs/alerts.md lists. Immutable, and checked
 * when made: what is wrong throws an {@link IllegalArgumentException} with a sentence for the user.
 *
 * <pre>{@code
 * AlertRules.defaults()
 *     .with("high_heart_rate", Map.of("above", 130))
 *     .with("low_sdnn", Map.of("field", "sdnn_ms", "below", 15, "patients", List.of("icu-*")))
 *     .without("poor_signal");
 * }</pre>
 */
public final class AlertRules implements Serializable {
  private static final long serialVersionUID = 1;

  private final LinkedHashMap<String, Map<String, List<String>>> settings;

  private AlertRules(Map<String, Map<String, List<String>>> settings) {
    this.settings = new LinkedHashMap<>(settings);
    RuleBook.check(settings);
  }

  /** Returns the built-in rules. */
  public static AlertRules defaults() {
    return new AlertRules(Map.of());
  }

  /**
   * Changes a rule, or adds one under a new name.
   *
   * @param changes by key, a text, a number, or a collection of them
   */
  public AlertRules with(String rule, Map<String, ?> changes) {
    Map<String, List<String>> merged = new LinkedHashMap<>(settings.getOrDefault(rule, Map.of()));
    changes.forEach((key, value) -> merged.put(key, texts(value)));
    Map<String, Map<String, List<String>>> all = new LinkedHashMap<>(settings);
    all.put(rule, Collections.unmodifiableMap(merged));
    return new AlertRules(all);
  }

  /** Switches a rule off. */
  public AlertRules without(String rule) {
    return with(rule, Map.of("enabled", false));
  }

  /** Returns what was given to {@link #with}, by rule and key. */
  public Map<String, Map<String, List<String>>> settings() {
    return Collections.unmodifiableMap(settings);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AlertRules that && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return "AlertRules" + settings;
  }

  private static List<String> texts(Object value) {
    return value instanceof Collection<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of(value.toString());
  }
}
