package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The pilot's one command, tried as a new user would. */
@Tag("long")
class ServeIT extends ShellFixture {
  private static final String SERVE =
      "serve --port 0 --dashboard-port 0 --kafka-port 0 --web-port 0 --data-dir";

  @Test
  void thePrintedLinePutsAPatientOnTheDashboardWhoOutlivesCtrlCAndAKill() throws Exception {
    shell.require("command -v curl", "Install curl.");
    Launched first = shell.hrvstream(SERVE, "pilot's data");
    String line = first.awaitNote("(?m)^  (curl .*)").group(1);
    assertThat(shell.start("sh", "-c", line + "; echo").awaitExit(0).out())
        .containsExactly("{\"accepted\":1,\"rejected\":[]}");
    awaitPatient(first, "example", "\"quality\":\"good\"");
    String makeToken = first.awaitNote("(?m)^  hrvstream (token .*)").group(1);
    String token =
        shell.start("sh", "-c", "\"$0\" " + makeToken, Shell.LAUNCHER).awaitExit(0).out().get(0);
    assertThat(shell.hrvstream(SERVE, "pilot's data").awaitExit(2).err())
        .contains("Another hrvstream");
    first.stop().awaitNote("Stopped with the savepoint");

    Launched second = shell.hrvstream(SERVE, "pilot's data");
    awaitPatient(second, "example", "\"quality\":\"good\"");
    String beats =
        Files.readString(shell.folder().resolve("pilot's data/example-beats.json"))
            .replace("example", "p-17");
    assertThat(GatewayClient.of(second).with(token).post("/v1/beats", beats).status())
        .isEqualTo(202);
    second.kill();

    Launched third = shell.hrvstream(SERVE, "pilot's data");
    awaitPatient(third, "example", "\"quality\":\"good\"");
    awaitPatient(third, "p-17", "\"quality\":\"good\"");
  }

  private static void awaitPatient(Launched serve, String id, String part) throws Exception {
    URI fleet =
        URI.create(serve.awaitNote("dashboard is at (\\S+)").group(1) + "api/fleet?q=" + id);
    serve.await(
        id + " on the dashboard",
        () -> {
          try (InputStream in = fleet.toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8).contains(part);
          }
        });
  }
}
