package io.hrvstream.cli.internal.consume;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.Limits;

/** A dashboard that shares its process with Kafka and Flink, and is fed on a thread of its own. */
public final class LiveDashboard implements AutoCloseable {
  private final Dashboard dashboard;
  private final Thread follower;
  private volatile boolean closed;

  /** Starts to feed a dashboard with a job's results, and closes it in the end. */
  public LiveDashboard(Dashboard dashboard, JobSettings job, Terminal terminal) {
    this.dashboard = dashboard;
    ResultFeed feed =
        new ResultFeed(job.kafka(), job.wireFormat(), job.entryLimits(), dashboard, terminal);
    follower = new Thread(() -> follow(feed, terminal), "dashboard-feed");
    follower.setDaemon(true);
    follower.start();
  }

  /** Returns what a dashboard may keep in a heap that it shares. */
  public static Limits limits() {
    return Limits.forHeap(Runtime.getRuntime().maxMemory() / 4);
  }

  private void follow(ResultFeed feed, Terminal terminal) {
    try {
      feed.follow(() -> closed);
    } catch (InterruptedException | RuntimeException e) {
      if (!closed) {
        terminal.note(
            "Warning: the dashboard has stopped updating (%s)."
                .formatted(CommandFailure.reason(e)));
      }
    }
  }

  public String address() {
    return dashboard.address();
  }

  @Override
  public void close() {
    closed = true;
    follower.interrupt();
    dashboard.close();
  }
}
