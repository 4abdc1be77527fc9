package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.WindowResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The state that 0.1.0 left with its default settings must open in this build. */
class SavepointIT extends ShellFixture {
  private static final String RUN = "run --parallelism 2 --checkpoint-interval 500ms --web-port 0";

  @Test
  void goesOnFromThePlainSavepointAsIfNeverStopped() throws Exception {
    KeptState kept = KeptState.named("0.1.0");
    List<Path> files =
        List.of(
            TestRecordings.made(shell.folder().resolve("a.txt"), 22),
            TestRecordings.made(shell.folder().resolve("b.txt"), 25));
    Broker broker = shell.broker();
    kept.restoreFor(broker);
    // The first part takes up the offsets that the savepoint has read.
    for (List<Beats> part : Uploads.inParts(files, 2)) {
      broker.publish(part);
    }

    assertThat(broker.hrvstream(RUN + " --until-end").awaitExit(0).err())
        .containsPattern("Resuming from .*/savepoint-")
        .doesNotContain("failed");

    List<WindowResult> before =
        Windows.parse(Files.readAllLines(kept.folder().resolve("windows.jsonl")));
    List<WindowResult> after = Windows.parse(broker.committed("hrv-windows"));
    Launched analyze = shell.hrvstream("analyze --format jsonl", files).awaitExit(0);
    Windows.assertGoOn(before, after, Windows.parse(analyze.out()));
    assertThat(broker.committed("hrv-rejected")).isEmpty();
  }
}
