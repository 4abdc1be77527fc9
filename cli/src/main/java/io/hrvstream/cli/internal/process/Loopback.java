package io.hrvstream.cli.internal.process;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The address on which every embedded server listens. */
public final class Loopback {
  public static final String HOST = "127.0.0.1";

  private static final int HIGHEST_PORT = 65_535;

  /** The system may offer a port again while the server that is to get it has not yet started. */
  private static final Set<Integer> CHOSEN = ConcurrentHashMap.newKeySet();

  private Loopback() {}

  /** Returns the port that the user asked for with a flag if it is free, or any free one for 0. */
  public static int freePort(int port, String flag) {
    checkPort(port, flag);
    while (true) {
      int free = probe(port, flag);
      if (CHOSEN.add(free) || port != 0) {
        return free;
      }
    }
  }

  /** Returns a usual port if it is free, or else any free one. */
  public static int portOrAnother(int usual) {
    try {
      return freePort(usual, "port");
    } catch (CommandFailure taken) {
      return freePort(0, "port");
    }
  }

  static void checkPort(int port, String flag) {
    if (port < 0 || port > HIGHEST_PORT) {
      throw CommandFailure.badInput("%s must be from 0 to 65535, not %d.".formatted(flag, port));
    }
  }

  @SuppressWarnings("AddressSelection") // HOST is a number, which has one address.
  private static int probe(int port, String flag) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(HOST))) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw CommandFailure.failed(
          "Cannot listen on port %d (%s). Stop what is using it, or give another %s."
              .formatted(port, CommandFailure.reason(e), flag),
          e);
    }
  }
}
