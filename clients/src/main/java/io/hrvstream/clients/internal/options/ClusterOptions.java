package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags by which {@code run} configures its own Flink. A cluster's configuration stands unless
 * one is typed: a settings file, which may have been written for {@code run}, never overrides it.
 */
public final class ClusterOptions {
  @Option(
      names = "--checkpoint-interval",
      paramLabel = "DURATION",
      description = "Results show at each checkpoint. Default: Flink's, or 10s if it has none.")
  @Nullable Duration checkpointInterval;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Parallel copies of each operator. Default: Flink's.")
  @Nullable Integer parallelism;

  @Option(
      names = "--state-backend",
      paramLabel = "heap|rocksdb",
      description = "Keep state in memory or on disk. Default: Flink's.")
  @Nullable StateBackend backend;

  @Option(names = "--state-dir", hidden = true)
  @Nullable String stateDir;

  @Option(names = "--web-port", hidden = true)
  @Nullable String webPort;

  @Option(names = "--metrics-port", hidden = true)
  @Nullable String metricsPort;

  @Option(names = "--metrics-host", hidden = true)
  @Nullable String metricsHost;

  /**
   * What was typed to override the cluster.
   *
   * @param checkpointInterval null, like the others, to leave it to Flink's configuration
   */
  public record Overrides(
      @Nullable Duration checkpointInterval,
      @Nullable Integer parallelism,
      @Nullable StateBackend backend) {}

  /** Checks what was typed, and notes what the settings file gives in vain. */
  public Overrides overrides(ConfigOption config, Terminal terminal) {
    Typed typed = new Typed(config, terminal);
    typed.refuse(
        "state-dir", stateDir, "Set execution.checkpointing.dir, and resume with 'flink run -s'.");
    typed.refuse("web-port", webPort, "Set rest.port.");
    typed.refuse("metrics-port", metricsPort, "Configure a metrics reporter in Flink.");
    typed.refuse("metrics-host", metricsHost, "Configure a metrics reporter in Flink.");
    Optional<Duration> interval = typed.value("checkpoint-interval", checkpointInterval);
    interval.ifPresent(value -> CheckpointIntervals.check(value, "--checkpoint-interval"));
    return new Overrides(
        interval.orElse(null),
        typed.value("parallelism", parallelism).map(ClusterOptions::positive).orElse(null),
        typed.value("state-backend", backend).orElse(null));
  }

  private static int positive(int parallelism) {
    if (parallelism < 1) {
      throw CommandFailure.badInput("--parallelism must be at least 1.");
    }
    return parallelism;
  }

  /** Tells a typed flag from one that the settings file gave. */
  private record Typed(ConfigOption config, Terminal terminal) {
    <T> Optional<T> value(String key, @Nullable T value) {
      Optional<ConfigEntry> entry = config.source(key);
      entry.ifPresent(
          found ->
              terminal.note(
                  found.place() + key + " is ignored, as Flink's own configuration decides."));
      return entry.isPresent() ? Optional.empty() : Optional.ofNullable(value);
    }

    void refuse(String key, @Nullable String value, String cure) {
      if (value(key, value).isPresent()) {
        throw CommandFailure.badInput("--%s is for 'hrvstream run'. %s".formatted(key, cure));
      }
    }
  }
}
