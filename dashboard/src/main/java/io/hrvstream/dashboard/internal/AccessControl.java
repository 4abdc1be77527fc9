package io.hrvstream.dashboard.internal;

import com.nimbusds.jwt.JWTClaimsSet;
import io.hrvstream.schemas.internal.EventLimits;
import io.hrvstream.web.internal.BearerToken;
import io.hrvstream.web.internal.IdentityProvider;
import io.hrvstream.web.internal.Jwts;
import io.hrvstream.web.internal.Refusal;
import io.hrvstream.web.internal.Reply;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who is answered: on loopback by the Host header, and by a token wherever the team has
 * any. Its methods may wait for a file or an identity provider.
 */
final class AccessControl {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d{1,5})?");
  private static final String COOKIE_RULES = "; Path=/; HttpOnly; SameSite=Strict";
  private static final String CSRF_HEADER = "X-CSRF-Token";
  private static final int MOST_COOKIE_CHARACTERS = 4000;

  private final boolean loopback;
  private final Team team;
  private final @Nullable String sharedPass;
  private final String salt = UUID.randomUUID().toString();

  /**
   * Who makes a request.
   *
   * @param cookie what a browser keeps for them, or the empty string if they need none
   * @param bearer whether the request itself bears their token
   */
  record Visitor(User user, String cookie, boolean bearer) {}

  AccessControl(InetAddress address, Team team) {
    this.team = team;
    loopback = address.isLoopbackAddress();
    if (!team.needsSignIn() && !loopback) {
      throw new IllegalArgumentException(
          "The dashboard shows health data, so an address that is not loopback needs a token. Add --users FILE, or --token '${file:PATH}'.");
    }
    String token = team.token();
    if (token != null && !Passes.isStrong(token)) {
      throw new IllegalArgumentException(
          "--token needs 16 or more ASCII characters and no space. Make one with: openssl rand -hex 16");
    }
    sharedPass = token == null ? null : Passes.of(token);
  }

  /** Keeps a web site from reaching a dashboard on loopback under a name of its own. */
  void checkHost(HttpServerRequest request) {
    List<String> hosts = request.headers().getAll("Host");
    if (loopback && (hosts.size() != 1 || !LOOPBACK_HOST.matcher(hosts.get(0)).matches())) {
      throw new Refusal(403, "This dashboard answers only to localhost or 127.0.0.1.");
    }
  }

  /** Returns who makes a request, or refuses it. */
  Visitor admit(HttpServerRequest request) {
    if (!team.needsSignIn()) {
      return new Visitor(User.LOCAL, "", false);
    }
    String token = BearerToken.of(request);
    if (!token.isEmpty()) {
      Visitor visitor = byToken(token);
      return new Visitor(visitor.user, visitor.cookie, true);
    }
    String name = cookieName(request) + "=";
    for (String given : String.join(";", request.headers().getAll("Cookie")).split(";", -1)) {
      if (given.strip().startsWith(name)) {
        String cookie = given.strip().substring(name.length());
        return identify(cookie, cookie);
      }
    }
    throw Refusal.unauthorized("A token is needed. Sign in, or send it as a bearer token.");
  }

  /** Returns whose a token is, or refuses it. */
  Visitor byToken(String token) {
    return identify(Passes.of(token), token);
  }

  /** A cookie holds the digest of a token of ours, or a provider's token itself. */
  private Visitor identify(String pass, String jwt) {
    if (sharedPass != null && Passes.same(sharedPass, pass)) {
      return new Visitor(User.SHARED, pass, false);
    }
    UserFile users = team.users();
    User named = users == null ? null : users.find(pass);
    if (named != null) {
      return new Visitor(named, pass, false);
    }
    IdentityProvider provider = team.provider();
    if (provider == null || !jwt.matches("[\\w-]+\\.[\\w-]+\\.[\\w-]+")) {
      throw Refusal.unauthorized("This token is not known.");
    }
    return new Visitor(userOf(provider.verify(Jwts.parse(jwt), Instant.now())), jwt, false);
  }

  /** A role is needed, since the same provider may give tokens to patients' devices. */
  private static User userOf(JWTClaimsSet claims) {
    List<String> roles = Jwts.words(claims, "roles", "groups", "scope", "scp");
    boolean mayAct = roles.contains("hrv:responder");
    if (!mayAct && !roles.contains("hrv:viewer")) {
      throw new Refusal(403, "This token has neither the role hrv:viewer nor hrv:responder.");
    }
    for (String claim : List.of("preferred_username", "email", "name", "sub")) {
      if (claims.getClaim(claim) instanceof String name && EventLimits.isId(name)) {
        return new User(name, mayAct);
      }
    }
    throw Refusal.unauthorized("This token names nobody.");
  }

  /** Returns what a page must send with each change. No other site can read it. */
  String csrfToken(Visitor visitor) {
    return Passes.of(salt + visitor.cookie);
  }

  /** Refuses a change that another site could have made a browser send. */
  void requireIntent(HttpServerRequest request, Visitor visitor) {
    boolean isProgram =
        !team.needsSignIn()
            && request.getHeader("Origin") == null
            && request.getHeader("Sec-Fetch-Site") == null;
    String given = Objects.requireNonNullElse(request.getHeader(CSRF_HEADER), "");
    if (!visitor.bearer && !isProgram && !Passes.same(csrfToken(visitor), given)) {
      throw new Refusal(
          403,
          "Send the csrf_token of /api/session as %s, or use a bearer token."
              .formatted(CSRF_HEADER));
    }
  }

  /** Returns a reply that also signs a browser in, until it is closed. */
  Reply signIn(Reply reply, HttpServerRequest request, Visitor visitor) {
    if (visitor.cookie.length() > MOST_COOKIE_CHARACTERS) {
      throw new Refusal(
          400, "This token is too long for a cookie. Have a proxy send it as a bearer token.");
    }
    return reply.with("Set-Cookie", cookieName(request) + "=" + visitor.cookie + COOKIE_RULES);
  }

  Reply signOut(Reply reply, HttpServerRequest request) {
    return reply.with("Set-Cookie", cookieName(request) + "=; Max-Age=0" + COOKIE_RULES);
  }

  /** Cookies take no heed of ports, and one machine may serve two dashboards. */
  private static String cookieName(HttpServerRequest request) {
    return "hrvstream-" + request.localAddress().port();
  }
}
