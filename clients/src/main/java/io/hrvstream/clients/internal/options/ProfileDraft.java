package io.hrvstream.clients.internal.options;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.clients.internal.console.CommandFailure;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The changes to a profile, gathered from a file and flags. The last of each key stands. */
final class ProfileDraft {
  private final Profile base;
  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, ConfigEntry> sources = new HashMap<>();

  ProfileDraft(Profile base) {
    this.base = base;
  }

  void set(ConfigEntry entry) {
    values.put(entry.key(), entry.text());
    sources.put(entry.key(), entry);
  }

  void set(String key, String value) {
    values.put(key, value);
    sources.remove(key);
  }

  void unset(String key) {
    values.remove(key);
  }

  boolean isValid() {
    return problem(values) == null;
  }

  /** Returns the profile, or refuses it with the line of the file that is at fault. */
  Profile build() {
    String problem = problem(values);
    if (problem == null) {
      return base.with(values);
    }
    String message = "Profile %s: %s".formatted(base.name(), problem);
    throw culprit(problem)
        .map(entry -> entry.refuse(message))
        .orElseGet(() -> CommandFailure.badInput(message));
  }

  /** Finds the last entry without which the problem would not be the same. */
  private Optional<ConfigEntry> culprit(String problem) {
    ConfigEntry found = null;
    for (String key : values.keySet()) {
      Map<String, String> others = new LinkedHashMap<>(values);
      others.remove(key);
      if (sources.containsKey(key) && !problem.equals(problem(others))) {
        found = sources.get(key);
      }
    }
    return Optional.ofNullable(found);
  }

  private @Nullable String problem(Map<String, String> changes) {
    try {
      base.with(changes);
      return null;
    } catch (IllegalArgumentException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
