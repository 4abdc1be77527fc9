package io.hrvstream.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.schemas.AlertAction;
import io.hrvstream.schemas.internal.Erasure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorklistTest {
  private static final String ANN = "ann+0123456789abcdef";
  private static final String BOB = "bob-0123456789abcdef";
  private static final String VIC = "vic-0123456789abcdef";
  private static final String SHARED = "shared-0123456789abcdef";
  private static final String HOST = "Host: localhost";
  private static final String ACT = "POST /api/alerts/pcritical/actions";

  private final List<AlertAction> written = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private volatile String users =
      "# The ward\nAnn Lee: responder: %s\r\n\nbob:Responder:%s\nvic:viewer:%s"
          .formatted(ANN, BOB, VIC);

  @TempDir Path folder;

  private Served forTeam() throws IOException {
    AuditLog audit = AuditLog.to(folder.resolve("audit"), warnings::add);
    Served served =
        new Served(
            new Team(SHARED, new UserFile(() -> users, warnings::add), null, audit),
            "127.0.0.1",
            Served.ROOMY);
    served.dashboard.writeActionsTo(written::add);
    served.give(Served.alert("p", "critical", "raised"));
    return served;
  }

  private static String act(Served served, String token, String body) throws IOException {
    return served.send(ACT, body.replace('\'', '"'), HOST, "Authorization: Bearer " + token);
  }

  private static JsonNode body(String answer) throws IOException {
    assertThat(answer).startsWith("HTTP/1.1 200");
    return new ObjectMapper().readTree(answer.substring(answer.indexOf("\r\n\r\n")));
  }

  private static List<String> listed(Served served, String query) throws IOException {
    List<String> ids = new ArrayList<>();
    served
        .json("/api/alerts?" + query)
        .path("alerts")
        .forEach(each -> ids.add(each.path("patient_id").asText()));
    return ids;
  }

  @Test
  void anEpisodeWaitsUntilItIsClosedAndEveryOneCanBeReached() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      Instant start = Instant.now().minusSeconds(100);
      for (int i = 0; i < 29; i++) {
        served.dashboard.accept(Served.alert("w" + i, "warning", "raised"), start.plusSeconds(i));
      }
      served.dashboard.accept(Served.alert("ended", "critical", "raised"), start);
      served.dashboard.accept(Served.alert("ended", "critical", "cleared"), start.plusSeconds(40));
      served.give(
          new AlertAction("w28warning", "acknowledge", "ann", start.plusSeconds(50), null, null));
      served.give(
          new AlertAction("latewarning", "close", "ann", start.plusSeconds(60), null, "late"));
      served.dashboard.accept(Served.alert("late", "warning", "raised"), start);

      assertThat(listed(served, ""))
          .hasSize(31)
          .startsWith("ended", "w27")
          .endsWith("w0", "w28", "late");
      assertThat(listed(served, "stage=new&stage=acknowledged&size=20&page=2"))
          .hasSize(10)
          .endsWith("w28");
      assertThat(listed(served, "since=" + start.plusSeconds(30)))
          .containsExactly("late", "w28", "ended");
      assertThat(listed(served, "state=cleared"))
          .isEqualTo(listed(served, "severity=critical"))
          .containsExactly("ended");
      assertThat(listed(served, "patient_id=w2")).containsExactly("w2");
      assertThat(served.json("/api/alerts?q=W2&stage=closed").path("stages").toString())
          .isEqualTo("{\"new\":9,\"acknowledged\":1,\"closed\":0}");
      for (String wrong : List.of("stage=open", "since=today", "state=x", "size=501")) {
        assertThat(served.get("/api/alerts?" + wrong)).startsWith("HTTP/1.1 400");
      }
    }
  }

  @Test
  void whenRoomIsShortClosedEpisodesGoFirstAndTheRestAreCounted() throws IOException {
    try (Served served = new Served(new Limits(10, 10, 2, 10))) {
      served.give(Served.alert("a", "info", "cleared"), Served.alert("b", "info", "cleared"));
      served.give(
          new AlertAction("binfo", "close", "ann", Instant.now(), null, "b"),
          Served.alert("c", "info", "cleared"));
      assertThat(listed(served, "")).containsExactlyInAnyOrder("a", "c");
      assertThat(served.json("/api/status").path("alerts_dropped").asInt()).isZero();

      served.give(Served.alert("d", "info", "cleared"));
      assertThat(served.json("/api/status").path("alerts_dropped").asInt()).isOne();
    }
  }

  @Test
  void peopleActByNameAndTheAuditLogHoldsNoNote() throws IOException {
    try (Served served = forTeam()) {
      assertThat(body(act(served, ANN, "{'action': 'acknowledge'}")).path("owner").asText())
          .isEqualTo("Ann Lee");
      act(served, BOB, "{'action': 'note', 'note': ' Felt dizzy. '}");
      assertThat(act(served, VIC, "{'action': 'close'}")).startsWith("HTTP/1.1 403");
      for (String wrong :
          List.of(
              "{'action': 'note'}",
              "{'action': 'snooze'}",
              "{'action': 'close', 'note': 1}",
              "{",
              "")) {
        assertThat(act(served, ANN, wrong)).startsWith("HTTP/1.1 400");
      }
      served.give(written.toArray(AlertAction[]::new));
      JsonNode closed = body(act(served, SHARED, "{'action': 'close'}"));
      for (int visit = 0; visit < 2; visit++) {
        served.raw("GET /api/patient?id=p", HOST, "Authorization: Bearer " + VIC);
      }

      assertThat(closed.path("stage").asText()).isEqualTo("closed");
      assertThat(closed.path("actions").findValuesAsText("user"))
          .containsExactly("Ann Lee", "bob", "shared");
      assertThat(written.get(1).getNote()).isEqualTo("Felt dizzy.");
      assertThat(Files.readAllLines(folder.resolve("audit")))
          .map(
              line ->
                  line.replaceAll(
                      ".*\"user\":\"(.*?)\",\"event\":\"(.*?)\",\"patient_id\":\"p\",\"alert_id\":[^,]*",
                      "$1 $2"))
          .containsExactly(
              "Ann Lee acknowledge",
              "bob note",
              "vic refused_close",
              "shared close",
              "vic open_patient");

      served.dashboard.erase(List.of(Erasure.at("p", System.currentTimeMillis())));
      assertThat(act(served, ANN, "{'action': 'acknowledge'}")).startsWith("HTTP/1.1 404");
    }
  }

  @Test
  void anActionThatIsNotSavedIsNotShown() throws IOException {
    try (Served served = forTeam()) {
      served.dashboard.writeActionsTo(
          action -> {
            throw new IOException("Try again.");
          });

      assertThat(act(served, ANN, "{'action': 'close'}"))
          .startsWith("HTTP/1.1 503")
          .contains("Try again.");
      assertThat(served.raw("GET /api/alerts/pcritical", HOST, "Authorization: Bearer " + VIC))
          .contains("\"stage\":\"new\"");
    }
  }

  @Test
  void aCookieActsOnlyWithItsCsrfToken() throws IOException {
    try (Served served = forTeam()) {
      String cookie =
          "Cookie: "
              + served.get("/?token=" + ANN).replaceFirst("(?s).*(hrvstream-[^;]+);.*", "$1");
      String own = body(served.raw("GET /api/session", HOST, cookie)).path("csrf_token").asText();
      String bobs =
          body(served.raw("GET /api/session", HOST, "Authorization: Bearer " + BOB))
              .path("csrf_token")
              .asText();
      String close = "{\"action\": \"close\"}";

      assertThat(served.send(ACT, close, HOST, cookie)).startsWith("HTTP/1.1 403");
      assertThat(served.send(ACT, close, HOST, cookie, "X-CSRF-Token: " + bobs))
          .startsWith("HTTP/1.1 403");
      assertThat(
              served.send(
                  "POST /api/session",
                  "{\"token\": \"" + BOB + "\"}",
                  HOST,
                  "Content-Type: text/plain"))
          .startsWith("HTTP/1.1 415");
      assertThat(written).isEmpty();
      assertThat(served.send(ACT, close, HOST, cookie, "X-CSRF-Token: " + own))
          .startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void withoutTokensAProgramMayActButAnotherSiteMayNot() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      served.dashboard.writeActionsTo(written::add);
      served.give(Served.alert("p", "critical", "raised"));
      String close = "{\"action\": \"close\"}";

      assertThat(served.send(ACT, close, HOST, "Origin: https://other.example"))
          .startsWith("HTTP/1.1 403");
      assertThat(served.send(ACT, close, HOST)).startsWith("HTTP/1.1 200");
      assertThat(written).extracting(AlertAction::getUser).containsExactly("local");
    }
  }

  @Test
  void someoneWhoIsTakenOutOfTheFileIsShutOutThoughAnotherLineIsBad() throws Exception {
    try (Served served = forTeam()) {
      users = users.replace(BOB, "short").replace("vic:", "#");
      for (int tries = 0;
          tries < 300 && !act(served, VIC, "{}").startsWith("HTTP/1.1 401");
          tries++) {
        Thread.sleep(100);
      }

      assertThat(Stream.of(VIC, BOB))
          .allSatisfy(token -> assertThat(act(served, token, "{}")).startsWith("HTTP/1.1 401"));
      assertThat(act(served, ANN, "{'action': 'close'}")).startsWith("HTTP/1.1 200");
      assertThat(warnings).singleElement().asString().contains("line 4").doesNotContain("short");
      assertThatThrownBy(() -> new UserFile(() -> users, warnings::add))
          .hasMessageContaining("line 4 needs a token");
    }
  }
}
