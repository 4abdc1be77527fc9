package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.WindowResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Faults strike while beats arrive, and the committed windows must be those of analyze. */
@Tag("long")
class FaultsIT extends ShellFixture {
  private static final int PARTS = 8;
  private static final String RUN = "run --checkpoint-interval 500ms --silence 1h --web-port 0 ";
  private static final String FROM_CHECKPOINT = "Resuming from .*/chk-\\d+";

  private Broker broker;
  private Load load;

  @Test
  void nothingIsMissingDoubledOrDifferentAfterAChainOfFaults() throws Exception {
    List<Path> files = new ArrayList<>();
    for (int patient = 0; patient < 5; patient++) {
      files.add(TestRecordings.simulated(shell.folder(), patient));
      files.add(TestRecordings.made(shell.folder().resolve(patient + ".txt"), 180 + patient));
    }
    broker = shell.broker();
    load = new Load(broker, files, PARTS);

    killBeforeTheFirstCheckpoint();
    killAfterACommitAndWhileStarting();
    restartTheBrokerAndStopWithASavepoint();
    moveToRocksDbAndKill();
    load.publishTheRest(broker);
    Launched last = broker.hrvstream(RUN + "--parallelism 2 --state-backend rocksdb --until-end");
    assertThat(last.awaitExit(0).err())
        .containsPattern(FROM_CHECKPOINT)
        .doesNotContain("failed", "LOST");

    List<WindowResult> streamed = Windows.parse(broker.committed("hrv-windows"));
    Windows.assertSameInTheEnd(
        streamed,
        Windows.parse(shell.hrvstream("analyze --format jsonl", files).awaitExit(0).out()));
    assertThat(streamed).filteredOn(window -> window.getRevision() > 0).hasSizeGreaterThan(PARTS);
    assertThat(broker.committed("hrv-rejected")).isEmpty();
  }

  /** Leaves windows in a transaction that nothing will commit. */
  private void killBeforeTheFirstCheckpoint() throws Exception {
    Launched run =
        broker.hrvstream("run --checkpoint-interval 5m --silence 1h --web-port 0 --parallelism 1");
    run.await("uncommitted windows", () -> broker.written("hrv-windows") > 0);
    run.kill();
  }

  private void killAfterACommitAndWhileStarting() throws Exception {
    load.on(broker, broker.hrvstream(RUN + "--parallelism 1")).kill();
    load.awaitUpload();
    assertThat(broker.hrvstream(RUN + "--state-backend rocksdb").awaitExit(2).err())
        .contains("needs --state-backend heap")
        .hasLineCount(1);

    Launched restoring = broker.hrvstream(RUN + "--parallelism 3");
    restoring.awaitNote("web UI");
    restoring.kill();
  }

  private void restartTheBrokerAndStopWithASavepoint() throws Exception {
    Launched run = load.on(broker, broker.hrvstream(RUN + "--parallelism 3"));
    broker.process().kill();
    broker = broker.again();
    load.awaitUpload();
    assertThat(load.on(broker, run).stop().err()).containsPattern(FROM_CHECKPOINT);
    load.awaitUpload();
  }

  private void moveToRocksDbAndKill() throws Exception {
    Launched run =
        load.on(broker, broker.hrvstream(RUN + "--parallelism 2 --state-backend rocksdb"));
    // Halfway to the next checkpoint, with newer windows written but not committed.
    Thread.sleep(250);
    run.kill();
    load.awaitUpload();
    assertThat(run.err())
        .containsPattern("Resuming from .*/savepoint-")
        .doesNotContain("failed", "LOST");
  }
}
