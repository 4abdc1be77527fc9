package io.hrvstream.dashboard.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.hrvstream.web.internal.Parameters;
import io.hrvstream.web.internal.Refusal;
import io.hrvstream.web.internal.Reply;
import io.vertx.core.http.HttpServerRequest;
import java.util.Map;

/** Signs browsers in and out. The server keeps no session, so a restart signs nobody out. */
final class Sessions {
  private final AccessControl access;
  private final Team team;

  private record Session(String user, String role, String csrfToken, boolean canSignOut) {}

  Sessions(AccessControl access, Team team) {
    this.access = access;
    this.team = team;
  }

  /** Answers the page's own address: with the page, a sign-in by its query, or the form. */
  Reply frontDoor(HttpServerRequest request, Parameters parameters) {
    // No token holds a space, so one stands for a + that was not escaped.
    String token = parameters.text("token").replace(' ', '+');
    try {
      if (team.needsSignIn() && !token.isEmpty()) {
        return access.signIn(Reply.seeOther("/"), request, visitorOf(token));
      }
      access.admit(request);
      return Replies.file("/page/index.html");
    } catch (Refusal refusal) {
      if (!String.valueOf(request.getHeader("Accept")).contains("text/html")) {
        throw refusal;
      }
      return Replies.file("/page/sign-in.html").withStatus(401).with("WWW-Authenticate", "Bearer");
    }
  }

  Reply signIn(HttpServerRequest request, JsonNode body) {
    // Another site's form cannot send this type, so it cannot sign a visitor in as someone else.
    if (!String.valueOf(request.getHeader("Content-Type")).startsWith("application/json")) {
      throw new Refusal(415, "Send the token as application/json.");
    }
    AccessControl.Visitor visitor = visitorOf(body.path("token").asText().strip());
    return access.signIn(describe(visitor), request, visitor);
  }

  private AccessControl.Visitor visitorOf(String token) {
    try {
      AccessControl.Visitor visitor = access.byToken(token);
      team.audit().signed(visitor.user(), "sign_in");
      return visitor;
    } catch (Refusal refusal) {
      team.audit().signed(null, "refused_sign_in");
      throw refusal;
    }
  }

  Reply describe(AccessControl.Visitor visitor) {
    User user = visitor.user();
    return Replies.json(
        new Session(
            user.name(),
            user.role(),
            access.csrfToken(visitor),
            team.needsSignIn() && !visitor.bearer()));
  }

  Reply signOut(HttpServerRequest request, AccessControl.Visitor visitor) {
    team.audit().signed(visitor.user(), "sign_out");
    return access.signOut(Replies.json(Map.of()), request);
  }
}
