package io.hrvstream.it;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Stores what this build leaves of the {@link Ward}. It runs only when it is named. */
class KeepWard extends ShellFixture {
  @Test
  void keep() throws Exception {
    KeptState kept = KeptState.named(Archive.VERSION + "-ward");
    try (Database database = Database.started()) {
      Path settings = Files.writeString(shell.folder().resolve(UpgradeIT.SETTINGS), Ward.SETTINGS);
      Broker broker = shell.broker();
      broker.publish(Ward.beforeTheUpgrade());
      kept.keep(broker, UpgradeIT.run(broker, database, ""));
      Files.copy(settings, kept.folder().resolve(UpgradeIT.SETTINGS));
      WardResults.committed(broker).write(kept.folder());
      database.dump(kept.folder().resolve(UpgradeIT.DUMP));
    }
  }
}
