package io.hrvstream.cli.internal.metrics;

import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.clients.internal.console.CommandFailure;
import java.net.InetSocketAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the Prometheus endpoint. */
public final class MetricsOptions {
  private static final int HIGHEST_PORT = 65_535;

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
  @SuppressWarnings("AddressSelection")
  public // A server listens on one address.
  @Nullable InetSocketAddress address() {
    if (port == null) {
      if (host != null) {
        throw CommandFailure.badInput("--metrics-host has no use alone. Add --metrics-port.");
      }
      return null;
    }
    if (port < 0 || port > HIGHEST_PORT) {
      throw CommandFailure.badInput(
          "--metrics-port must be from 0 to 65535, not %d.".formatted(port));
    }
    var address = new InetSocketAddress(Objects.requireNonNullElse(host, Loopback.HOST), port);
    if (address.isUnresolved()) {
      throw CommandFailure.badInput(
          "--metrics-host '%s' is not known. Give an address of this machine.".formatted(host));
    }
    return address;
  }
}
