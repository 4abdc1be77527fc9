package io.hrvstream.cli.internal.flink;

import io.hrvstream.cli.internal.metrics.JobMetrics;
import io.hrvstream.cli.internal.process.DiskSpace;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.jobs.internal.graph.HrvJob;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;

/** Apache Flink in this process, with its web UI on loopback. */
public final class EmbeddedFlink implements AutoCloseable {
  private final MiniCluster cluster;
  private final FlinkSettings settings;
  private final StateDirectory state;
  private final Path logFile;
  private final JobMetrics metrics;

  private EmbeddedFlink(
      MiniCluster cluster,
      FlinkSettings settings,
      StateDirectory state,
      Path logFile,
      JobMetrics metrics) {
    this.metrics = metrics;
    this.cluster = cluster;
    this.settings = settings;
    this.state = state;
    this.logFile = logFile;
  }

  public static EmbeddedFlink start(FlinkSettings settings, StateDirectory state, Path logFile) {
    Configuration configuration = FlinkConfiguration.forCluster(settings, state, logFile);
    JobMetrics metrics = new JobMetrics();
    metrics.attachTo(configuration);
    MiniCluster cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setCommonBindAddress(Loopback.HOST)
                .setNumTaskManagers(1)
                .setNumSlotsPerTaskManager(settings.parallelism())
                .build());
    try {
      cluster.start();
    } catch (Exception e) {
      throw CommandFailure.failed(
          "Flink did not start (%s). Its log is %s.%s"
              .formatted(
                  CommandFailure.reason(e), logFile, DiskSpace.complaintIfFull(state.root())),
          e);
    }
    return new EmbeddedFlink(cluster, settings, state, logFile, metrics);
  }

  public JobMetrics metrics() {
    return metrics;
  }

  public URI webAddress() {
    return cluster.getRestAddress().join();
  }

  /** Starts the job from the newest snapshot in the state directory, if there is one. */
  public RunningJob submit(JobSettings job, Terminal terminal) throws IOException {
    Configuration configuration = FlinkConfiguration.forJob(settings, state, job.untilEnd());
    Optional<Path> snapshot = state.newestSnapshot();
    if (snapshot.isPresent()) {
      terminal.note("Resuming from " + snapshot.get() + ".");
      configuration.set(
          StateRecoveryOptions.SAVEPOINT_PATH, FlinkConfiguration.location(snapshot.get()));
    }
    StreamExecutionEnvironment environment = new StreamExecutionEnvironment(configuration);
    HrvJob.define(environment, job);
    StreamGraph streams = environment.getStreamGraph();
    streams.setJobName(job.jobName());
    JobGraph graph = streams.getJobGraph();
    cluster.submitJob(graph).join();
    return new RunningJob(
        cluster,
        graph.getJobID(),
        settings.parallelism(),
        state,
        logFile,
        terminal,
        new JobWarnings(metrics, job.kafka().nameOf(Topic.BEATS), terminal));
  }

  @Override
  public void close() {
    cluster.closeAsync().join();
  }
}
