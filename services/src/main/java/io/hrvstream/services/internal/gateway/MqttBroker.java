package io.hrvstream.services.internal.gateway;

import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An MQTT broker, and how to log in to it.
 *
 * @param clientId names the session, in which the broker keeps messages while we are away
 * @param authority a PEM file of the certificates to trust, or null for Java's own
 */
public record MqttBroker(
    String host,
    int port,
    boolean tls,
    @Nullable String user,
    @Nullable String password,
    String clientId,
    @Nullable Path authority) {

  /** The last {@code @} ends the login, so a password needs no escapes. */
  private static final Pattern URL_FORM =
      Pattern.compile(
          "(?<scheme>mqtts?|tcp|ssl)://(?:(?<user>[^:]+)(?::(?<password>.*))?@)?"
              + "(?:(?<host>[\\w.-]+)|\\[(?<ip>[\\p{XDigit}:.]+)])(?::(?<port>\\d{1,5}))?/?");

  private static final int PLAIN_PORT = 1883;
  private static final int TLS_PORT = 8883;
  private static final int HIGHEST_PORT = 65_535;

  /**
   * Reads {@code mqtt://USER:PASSWORD@HOST:PORT}, or {@code mqtts} for TLS.
   *
   * @throws IllegalArgumentException with a sentence that does not quote the URL
   */
  public static MqttBroker at(String url, String clientId, @Nullable Path authority) {
    Matcher parts = URL_FORM.matcher(url);
    if (!parts.matches()
        || (parts.group("port") != null && Integer.parseInt(parts.group("port")) > HIGHEST_PORT)) {
      throw new IllegalArgumentException(
          "--mqtt must be mqtt://HOST:PORT, or mqtts:// for TLS. A login goes before the host, as USER:PASSWORD@.");
    }
    boolean tls = parts.group("scheme").equals("mqtts") || parts.group("scheme").equals("ssl");
    if (authority != null && !tls) {
      throw new IllegalArgumentException("--mqtt-ca has no use without TLS. Write mqtts://.");
    }
    int usualPort = tls ? TLS_PORT : PLAIN_PORT;
    return new MqttBroker(
        Objects.requireNonNullElse(parts.group("host"), parts.group("ip")),
        parts.group("port") == null ? usualPort : Integer.parseInt(parts.group("port")),
        tls,
        parts.group("user"),
        parts.group("password"),
        clientId,
        authority);
  }

  /** Leaves out the login. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
