package io.hrvstream.cli.internal.flink;

import io.hrvstream.clients.internal.options.StateBackend;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the embedded Flink runs the job.
 *
 * @param webPort the port of the web UI, or null for the first free one from Flink's usual 8081
 */
public record FlinkSettings(
    int parallelism,
    StateBackend backend,
    Duration checkpointInterval,
    @Nullable Integer webPort) {}
