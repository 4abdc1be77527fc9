package io.hrvstream.jobs.internal.cluster;

import io.hrvstream.clients.internal.options.CheckpointIntervals;
import io.hrvstream.clients.internal.options.ClusterOptions;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Fits the job to a Flink that someone else has configured. */
final class ClusterSetup {
  private ClusterSetup() {}

  /** Applies what was typed, and sees to checkpoints, without which no result is committed. */
  static void configure(
      StreamExecutionEnvironment env, ClusterOptions.Overrides typed, Consumer<String> notes) {
    Configuration overrides = new Configuration();
    if (typed.parallelism() != null) {
      overrides.set(CoreOptions.DEFAULT_PARALLELISM, typed.parallelism());
    }
    if (typed.backend() != null) {
      overrides.set(StateBackendOptions.STATE_BACKEND, typed.backend().flinkName());
    }
    if (typed.checkpointInterval() != null) {
      overrides.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, typed.checkpointInterval());
    }
    env.configure(overrides);
    checkCheckpoints(env, notes);
  }

  private static void checkCheckpoints(StreamExecutionEnvironment env, Consumer<String> notes) {
    CheckpointConfig checkpoints = env.getCheckpointConfig();
    if (!checkpoints.isCheckpointingEnabled()) {
      env.enableCheckpointing(CheckpointIntervals.USUAL.toMillis());
      notes.accept("execution.checkpointing.interval is not set, so it is 10s for this job.");
    } else if (checkpoints.getCheckpointInterval() > CheckpointIntervals.LONGEST.toMillis()) {
      notes.accept(
          "Warning: results wait in a Kafka transaction for each checkpoint, and are lost if that lasts 15 minutes. Set execution.checkpointing.interval to 5m or less.");
    }
    if (checkpoints.getCheckpointingConsistencyMode() != CheckpointingMode.EXACTLY_ONCE) {
      notes.accept(
          "Warning: execution.checkpointing.mode is not EXACTLY_ONCE, so a restart may repeat results.");
    }
    if (env.getConfiguration().getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
      notes.accept(
          "Warning: execution.checkpointing.dir is not set here. Unless the cluster has it, checkpoints end with the JobManager and fail beyond a few megabytes.");
    }
  }
}
