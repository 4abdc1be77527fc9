package io.hrvstream.web.internal;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parameters of a request's query. An empty one counts as absent. */
public record Parameters(Map<String, List<String>> values) {
  /** Reads a query as it was sent, and refuses one with a broken escape. */
  public static Parameters of(@Nullable String query) {
    Map<String, List<String>> values = new HashMap<>();
    for (String pair : Objects.requireNonNullElse(query, "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2 && !parts[1].isEmpty()) {
        values.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(decoded(parts[1]));
      }
    }
    return new Parameters(values);
  }

  /** Reads one segment of a path, where a + stands for itself. */
  public static String segment(String escaped) {
    return decoded(escaped.replace("+", "%2B"));
  }

  private static String decoded(String value) {
    try {
      return URLDecoder.decode(value, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "The address has a % that two hex digits do not follow.");
    }
  }

  public String text(String name) {
    return last(name, "");
  }

  /** Returns each value of a parameter that may be repeated. */
  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  private String last(String name, String usual) {
    List<String> given = all(name);
    return given.isEmpty() ? usual : given.get(given.size() - 1);
  }

  public String choice(String name, String usual, List<String> choices) {
    String value = last(name, usual);
    if (!choices.contains(value)) {
      throw new Refusal(400, "%s must be one of: %s.".formatted(name, String.join(", ", choices)));
    }
    return value;
  }

  public int count(String name, int usual, int most) {
    String value = last(name, Integer.toString(usual));
    if (!value.matches("[1-9][0-9]{0,8}") || Integer.parseInt(value) > most) {
      throw new Refusal(400, "%s must be a whole number from 1 to %s.".formatted(name, most));
    }
    return Integer.parseInt(value);
  }
}
