package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A key of a settings file and its value. Values are read as the text that was typed, so YAML makes
 * no objects and guesses no types.
 */
public record ConfigEntry(Path file, int line, String key, Node value) {
  /** Returns the entries of a value that is a map, in the file's order. */
  Map<String, ConfigEntry> children() {
    Map<String, ConfigEntry> children = new LinkedHashMap<>();
    if (value.getTag().equals(Tag.NULL)) {
      return children;
    }
    if (!(value instanceof MappingNode map)) {
      throw refuse(key + " must hold lines of the form 'name: value', with a space after the ':'.");
    }
    for (NodeTuple pair : map.getValue()) {
      int at = pair.getKeyNode().getStartMark().getLine() + 1;
      String name = new ConfigEntry(file, at, "A key", pair.getKeyNode()).scalar(pair.getKeyNode());
      ConfigEntry child = new ConfigEntry(file, at, name, pair.getValueNode());
      ConfigEntry earlier = children.put(name, child);
      if (earlier != null) {
        throw child.refuse("'%s' is on line %d too. Keep one.".formatted(name, earlier.line));
      }
    }
    return children;
  }

  /** Returns the value as a flag takes it, a list's or a map's items between commas. */
  String text() {
    return String.join(",", items());
  }

  /** Returns a value, or a list's values, or a map's as {@code name=value} or {@code name=1-2}. */
  List<String> items() {
    List<String> items = new ArrayList<>();
    if (value instanceof MappingNode) {
      for (ConfigEntry child : children().values()) {
        items.add(child.key + "=" + String.join("-", child.scalars()));
      }
    }
    return items.isEmpty() ? scalars() : items;
  }

  CommandFailure refuse(String problem) {
    return CommandFailure.badInput(place() + problem);
  }

  /** Returns the words that begin a message about this entry. */
  public String place() {
    return "%s, line %d: ".formatted(file, line);
  }

  /** Refuses a key that is not among the known ones, and names the nearest. */
  void requireKeyAmong(Collection<String> known) {
    if (known.contains(key)) {
      return;
    }
    String typed = key.toLowerCase(Locale.ROOT);
    String nearest =
        known.stream()
            .min(
                Comparator.comparing(
                    name -> LevenshteinDistance.getDefaultInstance().apply(typed, name)))
            .orElseThrow();
    throw refuse("There is no key '%s' here. The nearest is '%s'.".formatted(key, nearest));
  }

  /** Returns a value, or a list's values. */
  List<String> scalars() {
    return value instanceof SequenceNode list && !list.getValue().isEmpty()
        ? list.getValue().stream().map(this::scalar).toList()
        : List.of(scalar(value));
  }

  private String scalar(Node node) {
    if (!(node instanceof ScalarNode scalar)) {
      throw refuse(key + " cannot hold this list or map. Give a plain value.");
    }
    if (scalar.getTag().equals(Tag.NULL) || scalar.getValue().isBlank()) {
      throw refuse(key + " has no value. Give one, or leave it out.");
    }
    return scalar.getValue().strip();
  }
}
