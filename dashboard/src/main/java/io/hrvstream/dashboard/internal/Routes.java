package io.hrvstream.dashboard.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.web.internal.Parameters;
import io.hrvstream.web.internal.Refusal;
import io.hrvstream.web.internal.Reply;
import io.hrvstream.web.internal.RequestBody;
import io.hrvstream.web.internal.WebServer;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hands each request to what answers it, once its sender is known. */
final class Routes implements WebServer.Routes {
  private static final Pattern ALERT = Pattern.compile("/api/alerts/([^/]+)(/actions)?");
  private static final String SESSION = "/api/session";

  /** What the sign-in form needs. */
  private static final Set<String> OPEN_FILES =
      Set.of("/page/sign-in.js", "/page/style.css", "/page/icon.svg");

  private static final int MOST_BODY_BYTES = 32 << 10;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final AccessControl access;
  private final Sessions sessions;
  private final Supplier<Traffic.Status> status;
  private final PatientPages patients;
  private final Worklist worklist;
  private final AlertActions actions;

  Routes(
      AccessControl access,
      Sessions sessions,
      Supplier<Traffic.Status> status,
      PatientPages patients,
      Worklist worklist,
      AlertActions actions) {
    this.access = access;
    this.sessions = sessions;
    this.status = status;
    this.patients = patients;
    this.worklist = worklist;
    this.actions = actions;
  }

  @Override
  public Future<Reply> answer(HttpServerRequest request) {
    access.checkHost(request);
    String path = String.valueOf(request.path());
    if (request.method().equals(HttpMethod.GET)) {
      Parameters parameters = Parameters.of(request.query());
      return WebServer.onWorker(() -> get(request, path, parameters))
          .compose(reply -> Future.fromCompletionStage(reply, Vertx.currentContext()));
    }
    return RequestBody.read(request, MOST_BODY_BYTES, bytes -> {})
        .compose(body -> WebServer.onWorker(() -> change(request, path, body)));
  }

  /** What waits for PostgreSQL completes later, and holds no thread that the worklist needs. */
  private CompletableFuture<Reply> get(
      HttpServerRequest request, String path, Parameters parameters) {
    if (path.equals("/") || OPEN_FILES.contains(path)) {
      return CompletableFuture.completedFuture(
          path.equals("/") ? sessions.frontDoor(request, parameters) : Replies.file(path));
    }
    AccessControl.Visitor visitor = access.admit(request);
    return switch (path) {
      case "/api/fleet" -> patients.fleet(FleetQuery.of(parameters)).thenApply(Replies::json);
      case "/api/patient" -> patients.patient(visitor.user(), parameters).thenApply(Replies::json);
      default -> CompletableFuture.completedFuture(getAtOnce(visitor, path, parameters));
    };
  }

  private Reply getAtOnce(AccessControl.Visitor visitor, String path, Parameters parameters) {
    Matcher alert = ALERT.matcher(path);
    if (alert.matches()) {
      if (alert.group(2) != null) {
        throw Refusal.wrongMethod("POST");
      }
      return Replies.json(actions.find(Parameters.segment(alert.group(1))));
    }
    return switch (path) {
      case "/api/status" -> Replies.json(status.get());
      case "/api/alerts" -> Replies.json(worklist.page(AlertQuery.of(parameters)));
      case "/api/reasons" -> Replies.json(PlainWords.reasons());
      case SESSION -> sessions.describe(visitor);
      default -> Replies.file(path);
    };
  }

  private Reply change(HttpServerRequest request, String path, byte[] body)
      throws InterruptedException {
    boolean posts = request.method().equals(HttpMethod.POST);
    if (posts && path.equals(SESSION)) {
      return sessions.signIn(request, json(body));
    }
    AccessControl.Visitor visitor = access.admit(request);
    if (path.equals(SESSION) && request.method().equals(HttpMethod.DELETE)) {
      access.requireIntent(request, visitor);
      return sessions.signOut(request, visitor);
    }
    Matcher alert = ALERT.matcher(path);
    boolean takesActions = alert.matches() && alert.group(2) != null;
    if (!posts || !takesActions) {
      throw Refusal.wrongMethod(takesActions ? "POST" : "GET");
    }
    access.requireIntent(request, visitor);
    return Replies.json(
        actions.act(visitor.user(), Parameters.segment(alert.group(1)), json(body)));
  }

  private static JsonNode json(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      throw new Refusal(400, "The body is not valid JSON.");
    }
  }
}
