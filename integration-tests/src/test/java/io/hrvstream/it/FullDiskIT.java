package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class FullDiskIT extends ShellFixture {
  /** The small disk exists for this command alone. It is filled once the job has a checkpoint. */
  private static final String ON_A_SMALL_DISK =
      """
      mount -t tmpfs -o size=40m none state
      (until ls state/run-*/checkpoints/*/chk-*/_metadata; do sleep 0.2; done
        while cat /dev/zero >>state/filler || kill -0 $$; do sleep 0.05; done) >/dev/null 2>&1 &
      exec "$@"
      """;

  @Test
  void aFullDiskUnderTheStateDirectoryIsNamed() throws Exception {
    Files.createDirectory(shell.folder().resolve("state"));
    shell.require("unshare -rm mount -t tmpfs none state", "Allow 'unshare -rm', to mount a disk.");
    Broker broker = shell.broker();

    Launched run =
        shell.start(
            "unshare",
            "-rm",
            "sh",
            "-c",
            ON_A_SMALL_DISK,
            "sh",
            Shell.LAUNCHER,
            "run",
            "--state-dir=state",
            "--checkpoint-interval=500ms",
            "--web-port=0",
            "--parallelism=1",
            "--bootstrap-servers=" + broker.address());

    run.awaitNote("The job failed .* The disk under .*state is full");
    assertThat(run.err()).doesNotContain("\tat java.");
  }
}
