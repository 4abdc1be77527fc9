package io.hrvstream.cli.internal.flink;

import io.hrvstream.cli.internal.process.DiskSpace;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.jobs.internal.graph.HrvJob;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.accumulators.StringifiedAccumulatorResult;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.executiongraph.AccessExecutionVertex;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.minicluster.MiniCluster;

/** Watches a submitted job, reports its failures, and stops it. */
public final class RunningJob {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(250);
  private static final Duration LONGEST_START = Duration.ofSeconds(30);
  private static final Duration LONGEST_SAVEPOINT = Duration.ofMinutes(10);

  private final MiniCluster cluster;
  private final JobID id;
  private final int parallelism;
  private final StateDirectory state;
  private final Path logFile;
  private final Terminal terminal;
  private final JobWarnings warnings;
  private long reportedFailureMillis;

  /**
   * What the job is doing.
   *
   * @param running whether every task has started
   * @param flushed whether a job that runs until the end has emitted its last window
   * @param eventsRead events read since the last start or restart
   */
  public record Status(boolean running, boolean flushed, long eventsRead) {}

  RunningJob(
      MiniCluster cluster,
      JobID id,
      int parallelism,
      StateDirectory state,
      Path logFile,
      Terminal terminal,
      JobWarnings warnings) {
    this.warnings = warnings;
    this.cluster = cluster;
    this.id = id;
    this.parallelism = parallelism;
    this.state = state;
    this.logFile = logFile;
    this.terminal = terminal;
  }

  /** Looks at the job. Reports a restart or a loss, and throws if Flink has given up. */
  public Status poll() throws IOException {
    AccessExecutionGraph graph = cluster.getExecutionGraph(id).join();
    warnings.tell();
    ErrorInfo failure = graph.getFailureInfo();
    if (graph.getState().isTerminalState()) {
      throw failure == null
          ? CommandFailure.failed("The job was ended through Flink. Run it again to resume.")
          : CommandFailure.failed(
              "The job failed (%s). Its log is %s.%s"
                  .formatted(reason(failure), logFile, fullDisk()),
              failure.getException());
    }
    if (failure != null && failure.getTimestamp() != reportedFailureMillis) {
      reportedFailureMillis = failure.getTimestamp();
      terminal.note(
          "The job failed (%s) and restarts from its last checkpoint. Its log is %s.%s"
              .formatted(reason(failure), logFile, fullDisk()));
    }
    state.pruneSupersededRuns();
    boolean running = isRunning(graph);
    return new Status(
        running,
        running && accumulated(graph, HrvJob.FLUSHED_SUBTASKS) >= parallelism,
        accumulated(graph, HrvJob.EVENTS_READ));
  }

  /** Watches until the last window is emitted, if there is one. Returns false if stopped first. */
  public boolean watch(StopSignal stop, BeatsTopicWatch topic)
      throws IOException, InterruptedException {
    do {
      topic.poll();
      Status status = poll();
      if (status.flushed()) {
        return true;
      }
      String doing = status.running() ? "Running" : "Starting";
      terminal.progress(
          "%s: %,d events read",
          topic.isReachable() ? doing : "Waiting for Kafka", status.eventsRead());
    } while (!stop.await(POLL_INTERVAL));
    return false;
  }

  /**
   * Stops with a savepoint, which commits all output. It does not drain, as that would move the
   * job's clock to the end of time. The canonical format can be restored on either state backend.
   */
  public Path stopWithSavepoint() throws IOException, InterruptedException {
    long deadline = System.nanoTime() + LONGEST_START.toNanos();
    while (!poll().running() && System.nanoTime() - deadline < 0) {
      Thread.sleep(POLL_INTERVAL.toMillis());
    }
    try {
      String folder = FlinkConfiguration.location(state.savepoints());
      String savepoint =
          cluster
              .stopWithSavepoint(id, folder, false, SavepointFormatType.CANONICAL)
              .get(LONGEST_SAVEPOINT.toSeconds(), TimeUnit.SECONDS);
      return state.savepoints().resolve(savepoint.substring(savepoint.lastIndexOf('/') + 1));
    } catch (ExecutionException | TimeoutException e) {
      throw CommandFailure.failed(
          "No savepoint could be taken (%s). Run again to resume from the last checkpoint.%s"
              .formatted(CommandFailure.reason(e), fullDisk()),
          e);
    } finally {
      warnings.tell();
    }
  }

  private String fullDisk() {
    return DiskSpace.complaintIfFull(state.root());
  }

  private static boolean isRunning(AccessExecutionGraph graph) {
    for (AccessExecutionVertex task : graph.getAllExecutionVertices()) {
      if (task.getExecutionState() != ExecutionState.RUNNING) {
        return false;
      }
    }
    return graph.getState() == JobStatus.RUNNING;
  }

  private static long accumulated(AccessExecutionGraph graph, String name) {
    for (StringifiedAccumulatorResult result : graph.getAccumulatorResultsStringified()) {
      if (result.getName().equals(name)) {
        return Long.parseLong(result.getValue());
      }
    }
    return 0;
  }

  private static String reason(ErrorInfo failure) {
    ClassLoader loader = RunningJob.class.getClassLoader();
    return CommandFailure.reason(failure.getException().deserializeError(loader));
  }
}
