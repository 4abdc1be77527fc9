package io.hrvstream.cli.internal.demo;

import io.hrvstream.cli.internal.consume.ResultFeed;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The dashboard of a live demo, on a free port of loopback and with a thread of its own. */
final class DemoDashboard implements AutoCloseable {
  private final Dashboard dashboard;
  private final Thread follower;
  private volatile boolean closed;

  DemoDashboard(KafkaConnection kafka, EntryLimits entryLimits, String profile, Terminal terminal)
      throws IOException {
    // Kafka and Flink share this heap.
    Limits limits = Limits.forHeap(Runtime.getRuntime().maxMemory() / 4);
    dashboard =
        new Dashboard(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            null,
            profile,
            null,
            limits);
    ResultFeed feed = new ResultFeed(kafka, null, entryLimits, dashboard, terminal);
    follower = new Thread(() -> follow(feed, terminal), "dashboard-feed");
    follower.setDaemon(true);
    follower.start();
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

  String address() {
    return dashboard.address();
  }

  @Override
  public void close() {
    closed = true;
    follower.interrupt();
    dashboard.close();
  }
}
