package io.hrvstream.web.internal;

import io.vertx.core.http.HttpConnection;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Bounds a server's connections, and closes those of slow clients. A timeout on idleness would not
 * do, because a client that sends a byte now and then is never idle.
 */
final class Connections {
  /** Until the head of the first request has come. */
  static final Duration FIRST_REQUEST = Duration.ofSeconds(10);

  /** From a request's head until its answer is sent. */
  static final Duration EXCHANGE = Duration.ofSeconds(60);

  /** Longer than the minute for which load balancers usually keep an idle connection. */
  static final Duration NEXT_REQUEST = Duration.ofSeconds(75);

  private final int most;
  private final Map<HttpConnection, Long> deadlineNanos = new ConcurrentHashMap<>();

  Connections(int most) {
    this.most = most;
  }

  void opened(HttpConnection connection) {
    if (deadlineNanos.size() >= most) {
      connection.close();
      return;
    }
    deadlineNanos.put(connection, System.nanoTime() + FIRST_REQUEST.toNanos());
    connection.closeHandler(closed -> deadlineNanos.remove(connection));
  }

  /** Gives a connection this much time from now on. */
  void allow(HttpConnection connection, Duration time) {
    deadlineNanos.replace(connection, System.nanoTime() + time.toNanos());
  }

  /** Tells whether idle connections would soon keep new clients out. */
  boolean areScarce() {
    return deadlineNanos.size() > most / 2;
  }

  void closeOverdue() {
    long now = System.nanoTime();
    deadlineNanos.forEach(
        (connection, deadline) -> {
          if (now - deadline > 0) {
            connection.close();
          }
        });
  }
}
