package io.hrvstream.cli.internal.process;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Checks where a server is to listen, in the names of the flags that say so. */
public final class ListenAddress {
  private ListenAddress() {}

  /**
   * Returns the address, or refuses it.
   *
   * @param flags what the names of the two flags begin with, such as {@code --metrics-}
   */
  @SuppressWarnings("AddressSelection") // A server listens on one address.
  public static InetSocketAddress of(String host, int port, String flags) {
    Loopback.checkPort(port, flags + "port");
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw CommandFailure.badInput(
          "%shost '%s' is not known. Give an address of this machine.".formatted(flags, host));
    }
    return address;
  }

  /** Finds out a taken port before anything slow has started. */
  public static void requireFree(InetSocketAddress address, String flags) {
    try {
      new ServerSocket(address.getPort(), 1, address.getAddress()).close();
    } catch (IOException e) {
      throw unusable(address, flags, e);
    }
  }

  /** Explains that a server could not listen there. */
  public static CommandFailure unusable(
      InetSocketAddress address, String flags, IOException cause) {
    return CommandFailure.failed(
        "Cannot listen at %s:%d (%s). Give another %sport or %shost."
            .formatted(
                address.getHostString(),
                address.getPort(),
                CommandFailure.reason(cause),
                flags,
                flags),
        cause);
  }
}
