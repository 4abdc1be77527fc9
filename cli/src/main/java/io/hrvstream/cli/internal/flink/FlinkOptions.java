package io.hrvstream.cli.internal.flink;

import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.CheckpointIntervals;
import io.hrvstream.clients.internal.options.StateBackend;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the embedded Flink. */
public final class FlinkOptions {
  private static final int HIGHEST_PARALLELISM = 64;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "DURATION",
      description = "Results show at each checkpoint. Default: 10s, and 1s in demo and serve.")
  @Nullable Duration checkpointInterval;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Parallel copies of each operator. Default: one per processor, up to 8.")
  int parallelism = Math.min(Runtime.getRuntime().availableProcessors(), Topic.PARTITIONS);

  @Option(
      names = "--state-backend",
      paramLabel = "heap|rocksdb",
      description = "Keep state in memory (default) or on disk.")
  StateBackend backend = StateBackend.HEAP;

  @Option(
      names = "--web-port",
      paramLabel = "PORT",
      description = "The port of Flink's web UI. Default: the first free one from 8081.")
  @Nullable Integer webPort;

  public FlinkSettings settings(Duration usualCheckpointInterval) {
    Duration interval = checkpointInterval == null ? usualCheckpointInterval : checkpointInterval;
    CheckpointIntervals.check(interval, "--checkpoint-interval");
    if (parallelism < 1 || parallelism > HIGHEST_PARALLELISM) {
      throw CommandFailure.badInput(
          "--parallelism must be from 1 to %d.".formatted(HIGHEST_PARALLELISM));
    }
    Integer port = webPort == null ? null : Loopback.freePort(webPort, "--web-port");
    return new FlinkSettings(parallelism, backend, interval, port);
  }
}
