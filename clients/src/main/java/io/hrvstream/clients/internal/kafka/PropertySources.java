package io.hrvstream.clients.internal.kafka;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.SettingsText;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Kafka's properties from a file and from flags. No error quotes what could be a secret. */
public final class PropertySources {
  /** All but two of Kafka's names have a dot, which tells them from the rest of a broken line. */
  private static final Pattern NAME = Pattern.compile("acks|retries|[a-z][\\w-]*(\\.[\\w-]+)+");

  private PropertySources() {}

  /** Returns a file's properties, overridden by those of a flag, with their secrets filled in. */
  public static Map<String, String> read(@Nullable Path file, String flag, List<String> pairs) {
    Map<String, String> properties = file == null ? new LinkedHashMap<>() : fromFile(file);
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2 || !NAME.matcher(parts[0].strip()).matches()) {
        throw CommandFailure.badInput(
            flag + " takes KEY=VALUE, with one of Kafka's keys, such as ssl.keystore.type=PEM.");
      }
      properties.put(parts[0].strip(), parts[1].strip());
    }
    // Kafka's own providers use the same notation.
    boolean leftToKafka = properties.containsKey("config.providers");
    properties.replaceAll((name, value) -> leftToKafka ? value : resolve(name, value));
    return properties;
  }

  private static String resolve(String name, String value) {
    return name.endsWith("sasl.jaas.config")
        ? Secrets.resolve(name, value, secret -> secret.replaceAll("[\\\\\"']", "\\\\$0"))
        : Secrets.resolve(name, value);
  }

  private static Map<String, String> fromFile(Path file) {
    Map<String, String> properties = new LinkedHashMap<>();
    try {
      List<String> lines = SettingsText.read(file).lines().toList();
      int next = 0;
      while (next < lines.size()) {
        int first = next++;
        while (next < lines.size() && continues(lines.get(first), lines.get(next - 1))) {
          next++;
        }
        Properties entry = new Properties();
        entry.load(new StringReader(String.join("\n", lines.subList(first, next))));
        for (String name : entry.stringPropertyNames()) {
          if (!NAME.matcher(name).matches()) {
            throw CommandFailure.badInput(
                "%s, line %d: This is not one of Kafka's keys. Write KEY=VALUE, and end a line that goes on with \\."
                    .formatted(file, first + 1));
          }
          properties.put(name, entry.getProperty(name).strip());
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw CommandFailure.badInput(
          "%s cannot be read (%s). Give lines of KEY=VALUE in UTF-8, with each \\ in a value doubled."
              .formatted(file, CommandFailure.reason(e)));
    }
    return properties;
  }

  private static boolean continues(String firstLine, String line) {
    int backslashes = line.length() - line.replaceFirst("\\\\+$", "").length();
    return backslashes % 2 == 1 && !firstLine.stripLeading().matches("[#!].*");
  }
}
