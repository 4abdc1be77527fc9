package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.series.internal.Durations;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads one rule's settings, and notes which were read so that the others can be refused. */
final class RuleSettings {
  private final String rule;
  private final Map<String, List<String>> values;
  private final Set<String> read = new HashSet<>();

  RuleSettings(String rule, Map<String, List<String>> values) {
    this.rule = rule;
    this.values = values;
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  List<String> list(String key) {
    read.add(key);
    List<String> items = values.getOrDefault(key, List.of());
    if (has(key) && items.isEmpty()) {
      throw refuse(key, key + " has no value. Give one, or leave it out.");
    }
    return items;
  }

  String text(String key, String otherwise) {
    List<String> items = list(key);
    if (items.size() > 1) {
      throw refuse(key, key + " takes one value, not a list.");
    }
    return items.isEmpty() ? otherwise : items.get(0);
  }

  List<String> choices(String key, List<String> allowed) {
    for (String item : list(key)) {
      if (!allowed.contains(item)) {
        throw refuse(
            key,
            "%s cannot be '%s'. Choose from %s.".formatted(key, item, String.join(", ", allowed)));
      }
    }
    return list(key);
  }

  String choice(String key, List<String> allowed, String otherwise) {
    choices(key, allowed);
    return text(key, otherwise);
  }

  double number(String key, double otherwise) {
    return number(key, otherwise, -1e15, 1e15);
  }

  double number(String key, double otherwise, double least, double most) {
    if (!has(key)) {
      return otherwise;
    }
    String text = text(key, "");
    double value;
    try {
      value = new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw refuse(key, "%s must be a plain number, not '%s'.".formatted(key, text));
    }
    if (value < least || value > most) {
      throw refuse(
          key, "%s must be from %s to %s.".formatted(key, Finding.text(least), Finding.text(most)));
    }
    return value;
  }

  long millis(String key, long otherwise) {
    String text = text(key, "");
    try {
      return has(key) ? Durations.parse(text).toMillis() : otherwise;
    } catch (IllegalArgumentException e) {
      throw refuse(key, key + ": " + e.getMessage());
    }
  }

  /** Returns a duration that has a default, and limits. */
  long millis(String key, String least, String most) {
    long millis = millis(key, 0);
    if (millis < Durations.parse(least).toMillis() || millis > Durations.parse(most).toMillis()) {
      throw refuse(key, "'%s' must be from %s to %s.".formatted(key, least, most));
    }
    return millis;
  }

  int whole(String key, int otherwise, int least, int most) {
    double value = number(key, otherwise, least, most);
    if (value != Math.rint(value)) {
      throw refuse(key, key + " must be a whole number.");
    }
    return (int) value;
  }

  void refuseIfGiven(String key) {
    if (has(key)) {
      throw refuse(key, "'%s' means nothing in this rule. Leave it out.".formatted(key));
    }
  }

  void refuseUnread() {
    values.keySet().stream().filter(key -> !read.contains(key)).forEach(this::refuseIfGiven);
  }

  BadRuleException refuse(String key, String problem) {
    return new BadRuleException(rule, key, problem);
  }
}
