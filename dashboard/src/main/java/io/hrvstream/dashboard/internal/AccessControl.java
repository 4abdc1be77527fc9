package io.hrvstream.dashboard.internal;

import io.hrvstream.web.internal.BearerToken;
import io.hrvstream.web.internal.Parameters;
import io.hrvstream.web.internal.Refusal;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who is answered: on loopback by the Host header, and wherever there is one by token. */
final class AccessControl {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d{1,5})?");
  private static final Pattern TOKEN = Pattern.compile("[!-~]{16,}");

  private final boolean loopback;

  /** The token's digest. It has one length and is fit for a cookie, whatever the token. */
  private final @Nullable String pass;

  AccessControl(InetAddress address, @Nullable String token) {
    loopback = address.isLoopbackAddress();
    if (token == null && !loopback) {
      throw new IllegalArgumentException(
          "The dashboard shows health data, so an address that is not loopback needs a token. Add --token '${file:PATH}'.");
    }
    if (token != null && !TOKEN.matcher(token).matches()) {
      throw new IllegalArgumentException(
          "--token needs 16 or more ASCII characters and no space. Make one with: openssl rand -hex 16");
    }
    pass = token == null ? null : digest(token);
  }

  /**
   * Throws unless the request may be answered.
   *
   * @return the cookie to set, if the token came in the address
   */
  Optional<String> admit(HttpServerRequest request, Parameters parameters) {
    List<String> hosts = request.headers().getAll("Host");
    if (loopback && (hosts.size() != 1 || !LOOPBACK_HOST.matcher(hosts.get(0)).matches())) {
      throw new Refusal(403, "This dashboard answers only to localhost or 127.0.0.1.");
    }
    if (pass == null) {
      return Optional.empty();
    }
    // Cookies take no heed of ports, and one machine may serve two dashboards.
    String cookie = "hrvstream-" + request.localAddress().port() + "=";
    if ("/".equals(request.path()) && same(pass, digest(parameters.text("token")))) {
      return Optional.of(cookie + pass + "; Path=/; HttpOnly; SameSite=Strict");
    }
    boolean known = same(pass, digest(BearerToken.of(request)));
    for (String given : String.join(";", request.headers().getAll("Cookie")).split(";", -1)) {
      known |= same(cookie + pass, given.strip());
    }
    if (!known) {
      throw Refusal.unauthorized(
          "A token is needed. Open /?token=TOKEN, or send it as a bearer token.");
    }
    return Optional.empty();
  }

  private static boolean same(String expected, String given) {
    return MessageDigest.isEqual(
        expected.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
  }

  private static String digest(String token) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
