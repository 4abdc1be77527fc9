package io.hrvstream.cli.internal.metrics;

import io.hrvstream.cli.internal.process.ListenAddress;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.web.internal.MetricsPage;
import io.hrvstream.web.internal.WebServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the Prometheus endpoint. */
public final class MetricsOptions {
  private static final String FLAGS = "--metrics-";

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      description = "Serve metrics for Prometheus on this port. 0 takes any free one.")
  @Nullable Integer port;

  @Option(
      names = "--metrics-host",
      paramLabel = "ADDRESS",
      description = "The address on which to serve them. Default: 127.0.0.1.")
  @Nullable String host;

  /** Returns where to listen, or null if no endpoint is wanted. */
  public @Nullable InetSocketAddress address() {
    if (port == null) {
      if (host != null) {
        throw CommandFailure.badInput("--metrics-host has no use alone. Add --metrics-port.");
      }
      return null;
    }
    return ListenAddress.of(Objects.requireNonNullElse(host, Loopback.HOST), port, FLAGS);
  }

  /** Serves a registry's metrics and says where, or returns null if no endpoint is wanted. */
  public @Nullable WebServer serve(PrometheusRegistry registry, Terminal terminal) {
    InetSocketAddress address = address();
    if (address == null) {
      return null;
    }
    try {
      WebServer server =
          WebServer.start(WebServer.Settings.small(address), new MetricsPage(registry));
      terminal.note("Metrics are at " + server.address() + MetricsPage.NAME + ".");
      return server;
    } catch (IOException e) {
      throw CommandFailure.failed(
          "Cannot serve metrics at %s:%d (%s). Give another --metrics-port or --metrics-host."
              .formatted(address.getHostString(), address.getPort(), CommandFailure.reason(e)),
          e);
    }
  }
}
