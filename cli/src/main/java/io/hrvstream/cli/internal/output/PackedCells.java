package io.hrvstream.cli.internal.output;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.clients.internal.console.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Packs a map or a list into one cell, as {@code team=north; ward=3} or {@code patch-*; ring-*},
 * and unpacks it. What would not read back the same in that form is written as JSON. A cell that
 * cannot be unpacked throws an {@link IllegalArgumentException} with a sentence for the user.
 */
public final class PackedCells {
  private static final Pattern BETWEEN_ITEMS = Pattern.compile("[;,|\\r\\n]|(?<=\\*) ");

  /** Only a name with its equals sign begins a pair, so a value may hold commas and spaces. */
  private static final Pattern BETWEEN_PAIRS =
      Pattern.compile("(?<![;,|\\s])[;,|\\s]++(?=[\\p{L}\\p{M}\\p{N}_.-]++ *+=|\\z)");

  /** Most commands print no JSON cell, and need not wait for the mapper to load. */
  private static final class Json {
    static final ObjectMapper MAPPER =
        new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
  }

  private PackedCells() {}

  /** Names the values of a map within the map as {@code outer.inner}. */
  static String pack(Map<?, ?> map) {
    Map<String, String> flat = new TreeMap<>();
    flatten("", map, flat);
    String plain =
        flat.entrySet().stream()
            .map(pair -> pair.getKey() + "=" + pair.getValue())
            .collect(Collectors.joining("; "));
    return plainOrJson(plain, flat, PackedCells::pairs);
  }

  static String pack(List<String> items) {
    return plainOrJson(String.join("; ", items), items, PackedCells::items);
  }

  public static Map<String, String> pairs(String cell) {
    Map<String, String> pairs = new TreeMap<>();
    if (cell.startsWith("{")) {
      flatten("", parse(cell), pairs);
    } else if (!cell.isEmpty()) {
      for (String pair : BETWEEN_PAIRS.splitAsStream(cell).toList()) {
        String[] parts = pair.split("=", 2);
        if (parts.length < 2 || parts[1].contains("=")) {
          throw new IllegalArgumentException(
              "'%s' is not one name and its value. Write name=value, with ; between pairs."
                  .formatted(pair));
        }
        if (pairs.put(parts[0].strip(), parts[1].strip()) != null) {
          throw new IllegalArgumentException(
              "'%s' is given twice. Keep one.".formatted(parts[0].strip()));
        }
      }
    }
    return pairs;
  }

  public static List<String> items(String cell) {
    if (cell.startsWith("[")) {
      List<String> items = new ArrayList<>();
      parse(cell).forEach(item -> items.add(text(item)));
      return items;
    }
    return BETWEEN_ITEMS.splitAsStream(cell).map(String::strip).filter(i -> !i.isEmpty()).toList();
  }

  private static String plainOrJson(String plain, Object value, Function<String, Object> unpack) {
    boolean readsBack;
    try {
      readsBack =
          Terminal.printable(plain).equals(plain)
              && SpreadsheetText.typed(plain).equals(plain)
              && !SpreadsheetText.isError(plain)
              && unpack.apply(plain).equals(value);
    } catch (IllegalArgumentException e) {
      readsBack = false;
    }
    return readsBack ? plain : Terminal.escapedAsJson(Json.MAPPER.valueToTree(value).toString());
  }

  private static void flatten(String prefix, Map<?, ?> map, Map<String, String> flat) {
    map.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> inner) {
            flatten(prefix + key + ".", inner, flat);
          } else {
            flat.put(prefix + key, value.toString());
          }
        });
  }

  private static void flatten(String prefix, JsonNode object, Map<String, String> flat) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (field.getValue().isObject()) {
        flatten(prefix + field.getKey() + ".", field.getValue(), flat);
      } else {
        flat.put(prefix + field.getKey(), text(field.getValue()));
      }
    }
  }

  private static String text(JsonNode value) {
    if (!value.isValueNode() || value.isNull()) {
      throw new IllegalArgumentException("Its JSON must give a text or a number for each item.");
    }
    return value.asText();
  }

  private static JsonNode parse(String cell) {
    try {
      return Json.MAPPER.readTree(cell);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "It begins as JSON does, but is not valid JSON. Leave out the brackets and quotes.", e);
    }
  }
}
