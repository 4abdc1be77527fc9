package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Actions through Kafka: between dashboards, into PostgreSQL, over restarts, and out again at an
 * erasure.
 */
@Tag("long")
class ActionsIT extends ShellFixture {
  private static final String ANN = "ann-0123456789abcdef";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static HttpResponse<String> call(
      Launched dashboard, String token, String path, String body) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create(dashboard.awaitNote("dashboard is at (\\S+)").group(1) + path))
            .header("Authorization", "Bearer " + token);
    return HTTP.send(
        (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static void awaitListed(Launched dashboard, String token, String... parts)
      throws Exception {
    dashboard.await(
        List.of(parts).toString(),
        () ->
            Stream.of(parts).allMatch(call(dashboard, token, "api/alerts", null).body()::contains));
  }

  @Test
  void twoPeopleActAtOnceAndAllOfItOutlivesARestartButNotAnErasure() throws Exception {
    try (Database database = Database.started();
        Tokens provider = new Tokens()) {
      Broker broker = shell.broker();
      Files.writeString(shell.folder().resolve("users"), "Ann:responder:" + ANN);
      String claims =
          "'iss': 'idp', 'aud': 'hrv', 'sub': '7', 'preferred_username': 'Bob', "
              + Tokens.expiry(900);
      String bob = provider.signed(claims + ", 'roles': ['hrv:responder']");
      Launched anns = broker.hrvstream("dashboard --port 0 --users users");
      Launched bobs =
          broker.hrvstream("dashboard --port 0 --output-encoding json " + provider.flags());
      Alerts.publish(broker, "hrv-alerts", Alerts.raised("p", "critical"));
      awaitListed(anns, ANN, "\"stage\":\"new\"");
      awaitListed(bobs, bob, "\"stage\":\"new\"");
      assertThat(call(bobs, provider.signed(claims), "api/alerts", null).statusCode())
          .as("without a role")
          .isEqualTo(403);

      FutureTask<HttpResponse<String>> first =
          new FutureTask<>(
              () -> call(anns, ANN, "api/alerts/p/actions", "{\"action\": \"acknowledge\"}"));
      new Thread(first).start();
      var second =
          call(
              bobs,
              bob,
              "api/alerts/p/actions",
              "{\"action\": \"acknowledge\", \"note\": \"Rang the daughter\"}");
      assertThat(List.of(first.get(), second))
          .extracting(HttpResponse::statusCode)
          .containsOnly(200);
      String[] both = {"\"user\":\"Ann\"", "\"user\":\"Bob\"", "Rang the daughter"};
      awaitListed(anns, ANN, both);
      awaitListed(bobs, bob, both);
      String agreed = call(anns, ANN, "api/alerts/p", null).body();
      assertThat(call(bobs, bob, "api/alerts/p", null).body()).isEqualTo(agreed);

      anns.kill();
      broker.process().stop();
      assertThat(call(bobs, bob, "api/alerts/p/actions", "{\"action\": \"close\"}").statusCode())
          .isEqualTo(503);
      bobs.kill();
      Broker again = broker.again();
      Launched restarted = again.hrvstream("dashboard --port 0 --users users");
      Launched store = again.hrvstream("store", "--postgres", database.urlFor(shell));
      awaitListed(restarted, ANN, agreed);
      store.await(
          "the rows",
          () -> store.err().contains("Results go to") && database.count("hrv_alert_actions") == 2);
      assertThat(database.dumpText()).contains("Rang the daughter");

      try (KeyedRecords records = new KeyedRecords(again)) {
        records.erase("p");
      }
      awaitListed(restarted, ANN, "\"total\":0");
      store.await("the erasure", () -> database.count("hrv_alert_actions") == 0);
      assertThat(Files.readString(shell.folder().resolve("hrvstream/audit.log")))
          .contains("Ann", "Bob")
          .doesNotContain("daughter");
    }
  }
}
