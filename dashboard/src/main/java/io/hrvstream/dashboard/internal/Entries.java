package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.internal.Erasure;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Every patient's entry and last erasure, and the labels in use. The fleet's lock guards it. */
final class Entries {
  /** A label with more values, such as a record number, is no group that one would pick. */
  static final int MOST_CHOICES = 50;

  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, Erasure> erasures = new HashMap<>();

  /** How many patients have each value of each label. */
  private final Map<String, Map<String, Integer>> labelCounts = new TreeMap<>();

  Entry of(String id) {
    return entries.getOrDefault(id, Entry.NONE);
  }

  void put(String id, Entry entry) {
    count(of(id), -1);
    count(entry, 1);
    if (entry.equals(Entry.NONE)) {
      entries.remove(id);
    } else {
      entries.put(id, entry);
    }
  }

  private void count(Entry entry, int change) {
    entry
        .labels()
        .forEach(
            (name, value) -> {
              Map<String, Integer> values =
                  labelCounts.computeIfAbsent(name, any -> new HashMap<>());
              values.merge(value, change, (count, more) -> count + more == 0 ? null : count + more);
              if (values.isEmpty()) {
                labelCounts.remove(name);
              }
            });
  }

  /** Returns the values of the labels that have few, all in order. */
  Map<String, List<String>> labelChoices() {
    Map<String, List<String>> choices = new LinkedHashMap<>();
    labelCounts.forEach(
        (name, values) -> {
          if (values.size() <= MOST_CHOICES && choices.size() < MOST_CHOICES) {
            choices.put(name, values.keySet().stream().sorted().toList());
          }
        });
    return choices;
  }

  /** Tells whether an erasure is a new one, and not just the lifting of the last. */
  boolean note(Erasure erasure) {
    Erasure last = erasures.put(erasure.patientId(), erasure);
    return last == null || last.erasedMillis() != erasure.erasedMillis();
  }

  @Nullable Erasure erasureOf(@Nullable String id) {
    return erasures.get(id);
  }
}
