package io.hrvstream.jobs;

import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.jobs.internal.cluster.ClusterCommand;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The main class of the job jar, which Flink's client, web UI or JobManager calls. */
public final class ClusterJob {
  private ClusterJob() {}

  /** Submits the job. It throws and never exits, as the process may be a JobManager's. */
  public static void main(String[] arguments) throws Exception {
    new ClusterCommand(new Terminal(System.err, false))
        .execute(StreamExecutionEnvironment.getExecutionEnvironment(), arguments);
  }
}
