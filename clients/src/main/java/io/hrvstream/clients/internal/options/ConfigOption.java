package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.Conventions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/**
 * The flag {@code --config}. The file's keys are the flags that the commands declare, so a new flag
 * needs no code here. A new section needs its name in {@link #SECTIONS}.
 */
public final class ConfigOption {
  private static final List<String> SECTIONS =
      List.of(ProfileOptions.SECTION, AlertSection.NAME, RouteSection.NAME);

  /** Maps of which one typed pair must not drop the file's others, which may turn on TLS. */
  private static final Set<String> MERGED = Set.of(KafkaOptions.PROPERTY, TopicOptions.RENAMED);

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A YAML file of flags, and of your own profiles. Flags given here win.")
  @Nullable Path file;

  private Map<String, ConfigEntry> entries = Map.of();
  private final Map<String, ConfigEntry> applied = new LinkedHashMap<>();

  /** Checks the file, and gives its values to the command's flags that the user left out. */
  public void apply() {
    apply(Set.of());
  }

  /** Does so for a program that lacks the other commands, and is told their keys. */
  public void apply(Set<String> otherKeys) {
    if (file == null) {
      return;
    }
    entries = ConfigFile.read(file);
    Map<String, OptionSpec> own = flagsOf(command);
    Map<String, OptionSpec> all = new HashMap<>();
    command.root().subcommands().values().forEach(c -> all.putAll(flagsOf(c.getCommandSpec())));
    all.putAll(own);
    Set<String> known = new TreeSet<>(all.keySet());
    known.addAll(SECTIONS);
    known.addAll(otherKeys);
    for (ConfigEntry entry : entries.values()) {
      entry.requireKeyAmong(known);
      OptionSpec flag = all.get(entry.key());
      if (flag != null) {
        Object value = convert(entry, flag);
        if (own.containsKey(entry.key()) && !wasTyped(flag)) {
          flag.setValue(value);
          applied.put(entry.key(), entry);
        } else if (own.containsKey(entry.key()) && MERGED.contains(entry.key())) {
          flag.<List<String>>getValue().addAll(0, entry.items());
        }
      }
    }
  }

  /** Returns the entries of a section, of which there are none if it is absent. */
  Map<String, ConfigEntry> section(String name) {
    ConfigEntry section = entries.get(name);
    return section == null ? Map.of() : section.children();
  }

  /** Returns the entry that a flag has its value from, if that is from the file. */
  public Optional<ConfigEntry> source(String key) {
    return Optional.ofNullable(applied.get(key));
  }

  /** Adds the file and line to a command's complaint about a flag that the file has set. */
  public String locate(String complaint) {
    if (file == null || complaint.startsWith(file + ", line ")) {
      return complaint;
    }
    for (ConfigEntry entry : applied.values()) {
      Pattern mention = Pattern.compile("(^|^The |--)" + entry.key() + "(?![\\w-])");
      if (mention.matcher(complaint).find()) {
        return entry.place() + complaint;
      }
    }
    return complaint;
  }

  private boolean wasTyped(OptionSpec flag) {
    // An inherited flag may stand before or after any subcommand.
    ParseResult typed = command.root().commandLine().getParseResult();
    while (typed != null && !typed.hasMatchedOption(flag.longestName())) {
      typed = typed.subcommand();
    }
    return typed != null;
  }

  private static Map<String, OptionSpec> flagsOf(CommandSpec command) {
    Map<String, OptionSpec> flags = new HashMap<>();
    command.options().forEach(flag -> flags.put(flag.longestName().substring(2), flag));
    flags.keySet().removeAll(Set.of("help", "version", "config"));
    SECTIONS.forEach(flags::remove);
    return flags;
  }

  /** Parses a value as the command line would, by a copy of the flag that belongs to no command. */
  private static Object convert(ConfigEntry entry, OptionSpec flag) {
    OptionSpec copy =
        OptionSpec.builder(flag.longestName())
            .type(flag.type())
            .auxiliaryTypes(flag.auxiliaryTypes())
            .splitRegex(flag.splitRegex())
            .converters(flag.converters())
            .build();
    List<String> values = flag.isMultiValue() ? entry.items() : List.of(entry.text());
    try {
      Conventions.applyTo(new CommandLine(CommandSpec.create().addOption(copy)))
          .parseArgs(values.stream().map(v -> flag.longestName() + "=" + v).toArray(String[]::new));
    } catch (ParameterException e) {
      throw entry.refuse(String.valueOf(e.getMessage()).replaceFirst("\\.?$", "."));
    }
    return copy.getValue();
  }
}
