package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.WindowResult;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a release has stored for the {@link Ward} must open whole in this build. */
class UpgradeIT extends ShellFixture {
  static final String SETTINGS = "hrvstream.yaml";
  static final String DUMP = "database.sql.gz";

  static List<KeptState> keptWards() throws Exception {
    return KeptState.matching(".*-ward");
  }

  @ParameterizedTest
  @MethodSource("keptWards")
  void theSavepointTheDatabaseAndTheSettingsOfAReleaseGoOn(KeptState kept) throws Exception {
    try (Database database = Database.started()) {
      database.restore(kept.folder().resolve(DUMP));
      Files.copy(kept.folder().resolve(SETTINGS), shell.folder().resolve(SETTINGS));
      Broker broker = shell.broker();
      kept.restoreFor(broker);
      // The first part takes up the offsets that the savepoint has read.
      broker.publish(Ward.all());

      assertThat(run(broker, database, " --until-end").awaitExit(0).err())
          .containsPattern("Resuming from .*/savepoint-")
          .doesNotContain("failed", "LOST");

      WardResults before = WardResults.read(kept.folder());
      WardResults after = WardResults.committed(broker);
      after.assertFollow(before, shell);
      assertTablesHold(database, before, after);
      assertThat(broker.written("hrv-rejected")).isZero();
    }
  }

  static Launched run(Broker broker, Database database, String flags) throws Exception {
    Files.writeString(broker.shell().folder().resolve("password"), Database.PASSWORD);
    return broker.hrvstream(
        "run --config " + SETTINGS + flags, "--postgres", database.url("${file:password}"));
  }

  private static void assertTablesHold(Database database, WardResults before, WardResults after)
      throws Exception {
    List<WindowResult> windows = new ArrayList<>(Windows.parse(before.windows()));
    windows.addAll(Windows.parse(after.windows()));
    assertThat(Tables.read(database, "hrv_windows", WindowResult.class))
        .containsExactlyInAnyOrderElementsOf(
            Tables.last(windows, window -> Windows.identity(window) + window.getSettingsId()));
    assertThat(Tables.read(database, "hrv_alerts", Alert.class))
        .containsExactlyInAnyOrderElementsOf(
            Tables.last(Tables.parse(after.alerts(), Alert.class), Alert::getAlertId));
    assertThat(database.sql("SELECT rule FROM hrv_alerts WHERE raised_time IS NULL")).isEmpty();
  }
}
