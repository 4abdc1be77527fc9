package io.hrvstream.services.internal.store;

import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the store tells its user. Its tables mostly meet the same trouble, which is told once. */
final class Notices {
  private static final Logger LOG = LoggerFactory.getLogger(Store.class);

  private final Consumer<String> user;
  private final Map<ResultTable, String> troubles = new EnumMap<>(ResultTable.class);
  private final Set<String> toldOnce = new HashSet<>();

  Notices(Consumer<String> user) {
    this.user = user;
  }

  synchronized void waits(ResultTable table, Trouble trouble) {
    String why = trouble.sentence();
    if (!troubles.containsValue(why)) {
      tell(
          "Warning: "
              + why
              + (trouble.needsAction()
                  ? " The results wait in Kafka until then."
                  : " The results wait in Kafka, and their rows follow by themselves."));
    }
    troubles.put(table, why);
  }

  synchronized void goesOn(ResultTable table, PostgresDatabase database) {
    if (troubles.remove(table) != null && troubles.isEmpty()) {
      tell(database + " takes results again.");
    }
  }

  synchronized void tellOnce(String sentence) {
    if (toldOnce.add(sentence)) {
      tell(sentence);
    }
  }

  void tell(String sentence) {
    LOG.warn(sentence);
    user.accept(sentence);
  }
}
