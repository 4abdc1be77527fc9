package io.hrvstream.web.internal;

import io.vertx.core.http.HttpServerRequest;

/** Finds the token in a request's {@code Authorization} header. */
public final class BearerToken {
  private static final String SCHEME = "Bearer ";

  private BearerToken() {}

  /** Returns the token, or the empty string if there is none. */
  public static String of(HttpServerRequest request) {
    String login = request.getHeader("Authorization");
    return login != null && login.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
        ? login.substring(SCHEME.length()).strip()
        : "";
  }
}
