package io.hrvstream.clients.internal.options;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that choose the methods of analysis. The analysis module names and checks them. */
public final class ProfileOptions {
  static final String SECTION = "profiles";

  @Option(
      names = "--profile",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One or more of ${COMPLETION-CANDIDATES}, or of your own. Default: standard.")
  @Nullable List<String> names;

  private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

  @Spec
  void addFlagsTo(CommandSpec spec) {
    Profile.settingDescriptions()
        .forEach(
            (key, description) ->
                flags.put(
                    key,
                    OptionSpec.builder("--" + key)
                        .type(String.class)
                        .paramLabel("VALUE")
                        .description(description.replace("%", "%%"))
                        .build()));
    flags.values().forEach(spec::addOption);
  }

  /** Tells whether {@code --window all} was given. */
  public boolean wholeRecording() {
    return "all".equals(given().get("window"));
  }

  /** Returns the profiles for a stream, which has no end. */
  public List<Profile> forStream(ConfigOption config) {
    if (wholeRecording()) {
      throw CommandFailure.badInput(
          "Only analyze takes --window all, as a stream has no end. Give a duration such as 5m.");
    }
    return profiles(config);
  }

  public List<Profile> forRecordings(ConfigOption config) {
    if (wholeRecording() && given().containsKey("step") && config.source("step").isEmpty()) {
      throw CommandFailure.badInput("--step has no use with --window all. Leave one of them out.");
    }
    return profiles(config);
  }

  /** Says what each settings_id in the results stands for. */
  public static void explain(List<Profile> profiles, Terminal terminal) {
    for (Profile profile : profiles) {
      String settings =
          profile.settings().entrySet().stream()
              .map(Object::toString)
              .collect(Collectors.joining(" "));
      terminal.note(
          "settings_id %s is profile %s: %s"
              .formatted(profile.settingsId(), profile.name(), settings));
    }
  }

  private Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    flags.forEach(
        (key, flag) -> {
          if (flag.getValue() instanceof String value) {
            given.put(key, value);
          }
        });
    return given;
  }

  /** A flag wins over a profile's own setting, and that over one at the top of the file. */
  private List<Profile> profiles(ConfigOption config) {
    List<ConfigEntry> shared =
        flags.keySet().stream().flatMap(key -> config.source(key).stream()).toList();
    Map<String, String> typed = given();
    shared.forEach(entry -> typed.remove(entry.key()));
    Map<String, OwnProfile> own = new LinkedHashMap<>();
    config.section(SECTION).forEach((name, entry) -> own.put(name, OwnProfile.of(entry)));
    List<String> chosen = chosen(List.copyOf(own.keySet()), config);
    own.forEach(
        (name, profile) -> {
          if (!chosen.contains(name) && !profile.draft(List.of()).isValid()) {
            profile.draft(shared).build();
          }
        });
    List<Profile> profiles = new ArrayList<>();
    for (String name : chosen) {
      ProfileDraft draft =
          own.computeIfAbsent(name, builtIn -> new OwnProfile(Profile.named(builtIn), List.of()))
              .draft(shared);
      typed.forEach(draft::set);
      if (wholeRecording()) {
        draft.unset("window");
        draft.unset("step");
      }
      profiles.add(draft.build());
    }
    return profiles;
  }

  private List<String> chosen(List<String> own, ConfigOption config) {
    if (names == null || names.isEmpty()) {
      return own.isEmpty() ? Profile.names().subList(0, 1) : own;
    }
    List<String> known = new ArrayList<>(Profile.names());
    known.addAll(own);
    List<String> chosen = names.stream().map(String::strip).distinct().toList();
    for (String name : chosen) {
      if (!known.contains(name)) {
        throw CommandFailure.badInput(
            "%sThere is no profile '%s'. Use one of: %s."
                .formatted(
                    config.source("profile").map(ConfigEntry::place).orElse(""),
                    name,
                    String.join(", ", known)));
      }
    }
    return chosen;
  }

  /** The names of the profiles, for the help. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Profile.names().iterator();
    }
  }
}
