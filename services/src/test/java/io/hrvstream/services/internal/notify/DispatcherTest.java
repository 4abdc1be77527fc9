package io.hrvstream.services.internal.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.hrvstream.schemas.Alert;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Who is told what, against a webhook on loopback. The tests choose the time. */
class DispatcherTest {
  private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");
  private static final Duration REMIND = Duration.ofMinutes(10);
  private static final String SECRET = "whsec_" + "A".repeat(32);

  private final ScheduledExecutorService timers = Executors.newSingleThreadScheduledExecutor();
  private final List<String> got = new CopyOnWriteArrayList<>();
  private final Map<String, String> ids = new ConcurrentHashMap<>();
  private final List<Alert> unrouted = new ArrayList<>();
  private final List<Outbox> outboxes = new ArrayList<>();
  private final HttpServer server;
  private Dispatcher dispatcher;
  private long offset;
  private Instant heededUntil = START;

  DispatcherTest() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          JsonNode alert = Receiver.JSON.readTree(exchange.getRequestBody());
          String name = exchange.getRequestURI().getPath().substring(1);
          String line =
              String.join(
                      " ",
                      name,
                      alert.path("alert_id").asText(),
                      alert.path("state").asText(),
                      alert.path("reminder").asText())
                  .strip();
          got.add(line);
          ids.put(line, exchange.getRequestHeaders().getFirst("webhook-id"));
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    timers.shutdownNow();
    server.stop(0);
  }

  private Route route(String name, List<String> severities, Map<String, List<String>> labels) {
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/" + name;
    return new Route(
        name,
        new Webhook(Endpoint.of("webhook", url), SECRET),
        severities,
        List.of(),
        labels,
        false);
  }

  private Route all() {
    return route("all", List.of(), Map.of());
  }

  private void begin(long start, boolean isNew, Route... routes) {
    outboxes.clear();
    offset = 0;
    Stream.of(routes).forEach(route -> outboxes.add(new Outbox(route, timers, note -> {})));
    dispatcher =
        new Dispatcher(
            outboxes.stream()
                .map(each -> new Dispatcher.Subscriber(each, Map.of(0, start), isNew, heededUntil))
                .toList(),
            REMIND,
            unrouted::add);
  }

  private static Alert.Builder alert(String id, String severity, String state) {
    return Alert.newBuilder()
        .setAlertId(id)
        .setPatientId("p-" + id)
        .setRule("pause")
        .setState(state)
        .setSeverity(severity)
        .setOnset(START)
        .setTime(START)
        .setMessage("m")
        .setHistorical(false);
  }

  private void give(Alert.Builder... alerts) {
    for (Alert.Builder alert : alerts) {
      dispatcher.take(alert.build(), new Delivery.Source(0, offset++), START, START);
    }
  }

  /** Returns what has come since the last call, once nothing is under way. */
  private List<String> delivered() throws InterruptedException {
    for (int tries = 0; tries < 3000 && !outboxes.stream().allMatch(Outbox::isEmpty); tries++) {
      Thread.sleep(10);
    }
    List<String> lines = List.copyOf(got);
    got.clear();
    return lines;
  }

  @Test
  void repeatsAreDroppedButACorrectedClearingIsNews() throws Exception {
    begin(0, true, all());
    Alert.Builder raised = alert("a", "warning", "raised");
    Alert.Builder cleared = alert("a", "warning", "cleared");
    give(raised, raised, cleared, raised, cleared);
    assertThat(delivered()).containsExactly("all a raised", "all a cleared");
    String firstClearing = ids.get("all a cleared");

    give(cleared.setTime(START.plusSeconds(5)));

    assertThat(delivered()).containsExactly("all a cleared");
    assertThat(ids.get("all a cleared")).isNotIn(firstClearing, ids.get("all a raised"));
  }

  @Test
  void aClearingGoesToWhoeverHadTheRaising() throws Exception {
    begin(0, true, all());

    give(
        alert("old", "critical", "raised").setHistorical(true),
        alert("old", "critical", "cleared"));
    give(
        alert("live", "critical", "raised"),
        alert("live", "critical", "cleared").setHistorical(true));

    assertThat(delivered()).containsExactly("all live raised", "all live cleared");
    assertThat(unrouted).isEmpty();
  }

  @Test
  void routesGoByTheEntriesLabelsAndAnOpenAlertFollowsItsPatient() throws Exception {
    begin(
        0,
        true,
        route("north", List.of("critical"), Map.of("team", List.of("north"))),
        route("south", List.of(), Map.of("team", List.of("east", "south"))));
    dispatcher.caughtUp(START);
    dispatcher.label("p-a", Map.of("team", "north"), START);
    dispatcher.label("p-b", Map.of("team", "north"), START);
    give(alert("a", "critical", "raised"), alert("b", "warning", "raised"));
    assertThat(delivered()).containsExactly("north a raised");
    assertThat(unrouted).extracting(Alert::getAlertId).containsExactly("b");

    dispatcher.label("p-a", Map.of("team", "south"), START);
    dispatcher.tick(START);
    give(alert("a", "critical", "cleared"));

    assertThat(delivered())
        .containsExactlyInAnyOrder("south a raised", "south a cleared", "north a cleared");
  }

  @Test
  void aFirstStartDeliversWhatIsOpenAndALaterOneOnlyWhatIsNew() throws Exception {
    Alert.Builder[] topic = {
      alert("a", "info", "raised"),
      alert("b", "info", "raised"),
      alert("a", "info", "cleared"),
      alert("c", "info", "raised")
    };
    begin(4, true, all());
    give(topic);
    give(alert("c", "info", "cleared"));
    dispatcher.caughtUp(START);
    assertThat(delivered())
        .containsExactlyInAnyOrder("all b raised", "all c raised", "all c cleared");

    begin(3, false, all());
    give(topic);
    dispatcher.caughtUp(START);
    dispatcher.tick(START);
    assertThat(delivered()).containsExactly("all c raised");
  }

  @Test
  void onlyAnOpenCriticalAlertThatNobodyHasIsSentAgainUnderAnIdThatOutlivesARestart()
      throws Exception {
    begin(0, true, all());
    dispatcher.caughtUp(START);
    dispatcher.attend("taken");
    give(
        alert("a", "critical", "raised"),
        alert("taken", "critical", "raised"),
        alert("mild", "warning", "raised"));
    give(alert("ended", "critical", "raised"), alert("ended", "critical", "cleared"));
    dispatcher.tick(START.plus(REMIND).minusSeconds(1));
    assertThat(delivered()).hasSize(5);

    dispatcher.tick(START.plus(REMIND));
    assertThat(delivered()).containsExactly("all a raised 1");
    dispatcher.tick(START.plus(REMIND).plusSeconds(1));
    dispatcher.tick(START.plus(REMIND.multipliedBy(2)));
    assertThat(delivered()).containsExactly("all a raised 2");
    assertThat(ids.values()).doesNotHaveDuplicates();
    String second = ids.remove("all a raised 2");

    begin(1, false, all());
    give(alert("a", "critical", "raised"));
    dispatcher.caughtUp(START);
    dispatcher.tick(START.plus(REMIND.multipliedBy(2)));
    assertThat(delivered()).containsExactly("all a raised 2");
    assertThat(ids).containsEntry("all a raised 2", second);
  }

  @Test
  void anErasureEndsWhatAReceiverHasOpen() throws Exception {
    begin(0, true, all());
    dispatcher.caughtUp(START);
    give(alert("a", "critical", "raised"));
    assertThat(delivered()).containsExactly("all a raised");

    dispatcher.erase(Set.of("p-a"), START);
    dispatcher.tick(START.plus(REMIND));

    assertThat(delivered()).containsExactly("all a cleared");
  }

  @Test
  void whatChangedWhileItWasDownIsMadeUpFor() throws Exception {
    Route north = route("north", List.of(), Map.of("team", List.of("north")));
    Route south = route("south", List.of(), Map.of("team", List.of("south")));
    begin(2, false, north, south);
    dispatcher.label("p-moved", Map.of("team", "north"), START);
    dispatcher.label("p-stayed", Map.of("team", "south"), START);
    dispatcher.label("p-moved", Map.of("team", "south"), START.plusSeconds(1));
    give(alert("moved", "warning", "raised"), alert("stayed", "warning", "raised"));
    dispatcher.caughtUp(START);
    assertThat(delivered()).containsExactly("south moved raised");
    give(alert("moved", "warning", "cleared"));
    assertThat(delivered()).containsExactlyInAnyOrder("north moved cleared", "south moved cleared");

    heededUntil = Instant.MIN; // The route has changed.
    begin(1, false, all());
    give(alert("a", "warning", "raised"));
    dispatcher.caughtUp(START);
    assertThat(delivered()).containsExactly("all a raised");
  }

  @Test
  void anErasureWhileItWasDownEndsWhatAReceiverHasOpen() throws Exception {
    begin(4, false, all());
    Instant since = START.plusSeconds(1);
    dispatcher.takeErased(
        alert("open", "info", "raised").build(), new Delivery.Source(0, 0), since);
    dispatcher.takeErased(
        alert("over", "info", "raised").build(), new Delivery.Source(0, 1), since);
    dispatcher.takeErased(
        alert("over", "info", "cleared").build(), new Delivery.Source(0, 2), since);
    dispatcher.takeErased(
        alert("known", "info", "raised").build(), new Delivery.Source(0, 3), START);
    dispatcher.takeErased(
        alert("unsent", "info", "raised").build(), new Delivery.Source(0, 4), since);
    dispatcher.caughtUp(START);

    assertThat(delivered()).containsExactly("all open cleared");
  }

  @Test
  void retriesBeginAfterASecondAndHeedRetryAfterWithinALimit() {
    assertThat(
            IntStream.of(1, 2, 3, 5, 6, 1000).mapToObj(Outbox::pauseAfter).map(Duration::toSeconds))
        .containsExactly(1L, 2L, 4L, 16L, 30L, 30L);
    assertThat(
            Stream.of(
                    "7",
                    "Sun, 01 Mar 2026 08:01:30 GMT",
                    "Sun, 01 Mar 2026 07:00:00 GMT",
                    "86400",
                    "soon",
                    "-1")
                .map(header -> Attempt.retryAfter(header, START).toSeconds()))
        .containsExactly(7L, 90L, 0L, 300L, 0L, 0L);
  }
}
