package io.hrvstream.cli.internal.servers;

import io.hrvstream.cli.internal.process.ListenAddress;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.History;
import io.hrvstream.dashboard.internal.Limits;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say who may see the dashboard. */
public final class DashboardOptions {
  public static final int USUAL_PORT = 8090;

  @Option(
      names = "--token",
      paramLabel = "SECRET",
      description = "What the dashboard's visitors must give. Write $${file:PATH} or $${env:NAME}.")
  @Nullable String token;

  /**
   * Starts to listen.
   *
   * @param flags what the names of the flags for the address begin with
   */
  public Dashboard listen(
      InetSocketAddress address,
      String flags,
      @Nullable String profile,
      @Nullable History history,
      Limits limits) {
    try {
      return new Dashboard(
          address,
          token == null ? null : Secrets.resolve("--token", token),
          profile,
          history,
          limits);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw ListenAddress.unusable(address, flags, e);
    }
  }

  /** Says where the dashboard is, and how to get in. */
  public void announce(String address, Terminal terminal) {
    terminal.note("The dashboard is at " + address);
    if (token != null) {
      terminal.note(
          "Add ?token=TOKEN to it on the first visit. It is plain HTTP: put TLS in front.");
    }
  }
}
