package io.hrvstream.clients.internal.kafka;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What our topics are called on one Kafka cluster. Wrong names throw an {@link
 * IllegalArgumentException} with a sentence for the user.
 *
 * @param prefix what the names begin with
 * @param renamed whole names that take the place of those, by {@link Topic#key}
 */
public record TopicNames(String prefix, Map<String, String> renamed) implements Serializable {
  public static final String USUAL_PREFIX = "hrv-";
  public static final TopicNames USUAL = new TopicNames(USUAL_PREFIX, Map.of());

  public TopicNames {
    renamed = Map.copyOf(renamed);
    if (!prefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,79}")) {
      throw new IllegalArgumentException(
          "topic-prefix must be 1 to 80 letters, digits, dots, dashes or underscores, and begin with a letter or digit.");
    }
    List<String> keys = Stream.of(Topic.values()).map(Topic::key).toList();
    renamed.forEach((key, name) -> checkRenaming(key, name, keys));
    // Kafka takes a dot and an underscore for the same character.
    Map<String, String> taken = new HashMap<>();
    for (String key : keys) {
      String name = renamed.getOrDefault(key, prefix + key);
      String other = taken.put(name.replace('_', '.'), key);
      if (other != null) {
        throw new IllegalArgumentException(
            "topics gives %s and %s the same name, '%s'. Each needs its own."
                .formatted(other, key, name));
      }
    }
  }

  public String of(Topic topic) {
    return renamed.getOrDefault(topic.key(), prefix + topic.key());
  }

  /** Returns the topic of Avro records that has this name, or else this key. */
  public Topic find(String text) {
    return Stream.concat(
            Topic.ALL_AVRO.stream().filter(topic -> of(topic).equals(text)),
            Topic.ALL_AVRO.stream().filter(topic -> topic.key().equals(text)))
        .findFirst()
        .orElseThrow(
            () ->
                CommandFailure.badInput(
                    "hrvstream has no topic '%s'. Use one of: %s. Other names need the same prefix and renamings as the job has."
                        .formatted(
                            text,
                            Topic.ALL_AVRO.stream()
                                .map(this::of)
                                .collect(Collectors.joining(", ")))));
  }

  /**
   * Returns the default name of something else that belongs to these topics. It begins with the
   * prefix unless that is the usual one, so that jobs with different prefixes share nothing.
   */
  public String own(String usualName) {
    return prefix.equals(USUAL_PREFIX) ? usualName : prefix + usualName;
  }

  private static void checkRenaming(String key, String name, List<String> keys) {
    if (!keys.contains(key)) {
      throw new IllegalArgumentException(
          "topics has no key '%s'. Use one of: %s.".formatted(key, String.join(", ", keys)));
    }
    if (!name.matches("(?!\\.{1,2}$)[A-Za-z0-9._-]{1,249}")) {
      throw new IllegalArgumentException(
          "topics names %s '%s', but Kafka takes only up to 249 letters, digits, dots, dashes and underscores."
              .formatted(key, name));
    }
  }
}
