package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.TopicNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that name the topics. */
public final class TopicOptions {
  static final String RENAMED = "topics";

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      description = "What the names of the topics begin with. Default: ${DEFAULT-VALUE}.")
  String prefix = TopicNames.USUAL_PREFIX;

  @Option(
      names = "--" + RENAMED,
      paramLabel = "KEY=NAME",
      split = ",",
      description = "Whole names for single topics, such as beats=acme.rr.v1.")
  List<String> pairs = new ArrayList<>();

  public TopicNames names() {
    Map<String, String> renamed = new HashMap<>();
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw CommandFailure.badInput(
            "--topics takes a key and a name, such as beats=acme.rr.v1, not '%s'.".formatted(pair));
      }
      renamed.put(parts[0].strip(), parts[1].strip());
    }
    try {
      return new TopicNames(prefix, renamed);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(e);
    }
  }
}
