package io.hrvstream.clients.internal.options;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The section of a settings file that says which receiver gets which alerts. */
public final class RouteSection {
  static final String NAME = "routes";

  private static final List<String> KEYS =
      List.of(
          "webhook", "webhook-secret", "alertmanager", "severity", "rule", "labels", "historical");
  private static final List<String> SEVERITIES = List.of("info", "warning", "critical");

  private RouteSection() {}

  /**
   * One route as it was written. An empty list or map chooses every alert.
   *
   * @param place the words that begin a message about it
   * @param labels for each name, the values of which a patient must have one
   */
  public record Written(
      String name,
      String place,
      @Nullable String webhook,
      @Nullable String webhookSecret,
      @Nullable String alertmanager,
      List<String> severities,
      List<String> rules,
      Map<String, List<String>> labels,
      boolean historical) {}

  /** Returns the routes, or refuses with the line that is wrong. */
  public static List<Written> read(ConfigOption config) {
    return config.section(NAME).values().stream().map(RouteSection::read).toList();
  }

  private static Written read(ConfigEntry route) {
    if (!route.key().matches("[A-Za-z0-9._-]{1,60}")) {
      throw route.refuse(
          "A route's name must be 1 to 60 letters, digits, dots, dashes or underscores.");
    }
    Map<String, ConfigEntry> keys = route.children();
    keys.values().forEach(key -> key.requireKeyAmong(KEYS));
    if (keys.containsKey("webhook") == keys.containsKey("alertmanager")) {
      throw route.refuse("A route needs either webhook or alertmanager.");
    }
    Map<String, List<String>> labels = new HashMap<>();
    ConfigEntry wanted = keys.get("labels");
    if (wanted != null) {
      wanted.children().forEach((name, values) -> labels.put(name, values.scalars()));
    }
    ConfigEntry rule = keys.get("rule");
    return new Written(
        route.key(),
        route.place(),
        text(keys.get("webhook")),
        text(keys.get("webhook-secret")),
        text(keys.get("alertmanager")),
        among(keys.get("severity"), SEVERITIES),
        rule == null ? List.of() : rule.scalars(),
        labels,
        among(keys.get("historical"), List.of("true", "false")).contains("true"));
  }

  private static @Nullable String text(@Nullable ConfigEntry entry) {
    if (entry != null && entry.scalars().size() > 1) {
      throw entry.refuse(entry.key() + " takes one value. Write a route for each receiver.");
    }
    return entry == null ? null : entry.scalars().get(0);
  }

  private static List<String> among(@Nullable ConfigEntry entry, List<String> choices) {
    if (entry != null && !choices.containsAll(entry.scalars())) {
      throw entry.refuse("%s takes only: %s.".formatted(entry.key(), String.join(", ", choices)));
    }
    return entry == null ? List.of() : entry.scalars();
  }
}
