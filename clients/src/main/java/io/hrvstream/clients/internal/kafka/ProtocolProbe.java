package io.hrvstream.clients.internal.kafka;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/**
 * How a bootstrap server answers Kafka's opening request, sent without TLS or credentials. Kafka's
 * clients report a wrong protocol only as a timeout, and this tells the causes apart.
 */
enum ProtocolProbe {
  PLAIN_KAFKA,
  TLS,
  UNCLEAR,
  NO_CONNECTION;

  private static final int PATIENCE_MILLIS = 1000;
  private static final int TLS_ALERT = 0x15;

  /** A length of 10, ApiVersions (18) in version 0, request 1, and an empty client id. */
  private static final byte[] API_VERSIONS = {0, 0, 0, 10, 0, 18, 0, 0, 0, 0, 0, 1, 0, 0};

  /** Returns the clearest answer of the servers, which are separated by commas. */
  static ProtocolProbe ofAny(String servers) {
    return Stream.of(servers.split(","))
        .parallel()
        .map(server -> of(server.strip()))
        .min(Comparator.naturalOrder())
        .orElse(NO_CONNECTION);
  }

  private static ProtocolProbe of(String server) {
    Socket socket = new Socket();
    try (socket) {
      String host = Utils.getHost(server);
      Integer port = Utils.getPort(server);
      if (host == null || port == null) {
        return NO_CONNECTION;
      }
      socket.connect(new InetSocketAddress(host, port), PATIENCE_MILLIS);
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.getOutputStream().write(API_VERSIONS);
      return switch (socket.getInputStream().read()) {
        case 0 -> PLAIN_KAFKA;
        case TLS_ALERT -> TLS;
        default -> UNCLEAR;
      };
    } catch (IOException | IllegalArgumentException e) {
      return socket.isConnected() ? UNCLEAR : NO_CONNECTION;
    }
  }
}
