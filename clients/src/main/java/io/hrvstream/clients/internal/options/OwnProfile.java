package io.hrvstream.clients.internal.options;

import io.hrvstream.analysis.chain.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A profile of a settings file: a built-in one under a new name, and the changes to it. */
record OwnProfile(Profile base, List<ConfigEntry> changes) {
  private static final String BASE = "base";

  static OwnProfile of(ConfigEntry definition) {
    if (Profile.names().contains(definition.key())) {
      throw definition.refuse(
          "'%1$s' is a built-in profile. Choose another name, and give it 'base: %1$s'."
              .formatted(definition.key()));
    }
    List<String> keys = new ArrayList<>(Profile.settingDescriptions().keySet());
    keys.add(BASE);
    Map<String, ConfigEntry> entries = definition.children();
    entries.values().forEach(entry -> entry.requireKeyAmong(keys));
    ConfigEntry base = entries.remove(BASE);
    Profile builtIn = base == null ? Profile.named(Profile.names().get(0)) : builtIn(base);
    try {
      return new OwnProfile(builtIn.renamed(definition.key()), List.copyOf(entries.values()));
    } catch (IllegalArgumentException e) {
      throw definition.refuse(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the profile on top of the settings that the file gives to all. */
  ProfileDraft draft(List<ConfigEntry> shared) {
    ProfileDraft draft = new ProfileDraft(base);
    shared.forEach(draft::set);
    changes.forEach(draft::set);
    return draft;
  }

  private static Profile builtIn(ConfigEntry base) {
    try {
      return Profile.named(base.text());
    } catch (IllegalArgumentException e) {
      throw base.refuse(String.valueOf(e.getMessage()));
    }
  }
}
