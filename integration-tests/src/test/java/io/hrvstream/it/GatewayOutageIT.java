package io.hrvstream.it;

import static io.hrvstream.it.GatewayClient.arrived;
import static io.hrvstream.it.GatewayClient.event;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hrvstream.schemas.Beats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Nothing that the gateway has confirmed is lost, whatever stops. */
@Tag("long")
class GatewayOutageIT extends ShellFixture {
  private static final int DEVICES = 4;

  @Test
  void clientsGet503WithoutKafkaAndWhatGot202OutlivesAKill() throws Exception {
    Broker broker = shell.broker();
    GatewayClient gateway = GatewayClient.start(broker, "--port 0 --metrics-port 0");
    assertThat(gateway.post("/v1/beats", event("p", 0)).status()).isEqualTo(202);

    shell.signal(broker.process(), "STOP");
    String large = "[" + String.join(",", Collections.nCopies(10_000, event("flood", 0))) + "]";
    assertThat(atOnce(32, () -> gateway.post("/v1/beats", large).status())).containsOnly(503);
    assertThat(heldBytes(gateway)).isLessThanOrEqualTo(32 << 20);
    broker.process().kill();
    assertThat(gateway.post("/v1/beats", event("p", 1)).status()).isEqualTo(503);
    gateway.process().await("poor health", () -> gateway.get("/health").status() == 503);

    Broker again = broker.again();
    gateway.process().awaitNote("can write to hrv-beats again");
    gateway.process().awaitMetric("hrv_gateway_held_bytes 0");
    AtomicLong next = new AtomicLong(1);
    Set<Long> confirmed = ConcurrentHashMap.newKeySet();
    atOnce(DEVICES, () -> sendUntilKilled(gateway, next, confirmed));

    assertThat(confirmed).hasSizeGreaterThanOrEqualTo(500);
    assertThat(arrived(again, "p")).extracting(Beats::sequence).containsAll(confirmed);
  }

  private static int sendUntilKilled(GatewayClient gateway, AtomicLong next, Set<Long> confirmed)
      throws InterruptedException {
    try {
      while (next.get() < 100_000) {
        long number = next.getAndIncrement();
        if (gateway.post("/v1/beats", event("p", number)).status() == 202) {
          confirmed.add(number);
        }
        if (confirmed.size() >= 500) {
          gateway.process().kill();
        }
      }
      throw new AssertionError("The gateway has not recovered.");
    } catch (IOException killed) {
      return 0;
    }
  }

  @Test
  void mqttMessagesAreAcknowledgedOnlyOnceKafkaHasThem() throws Exception {
    Broker broker = shell.broker();
    Mosquitto mqtt = Mosquitto.start(shell);
    assertThat(
            broker
                .hrvstream(
                    "gateway --port 0 --token-secret " + GatewayClient.SECRET,
                    "--mqtt",
                    mqtt.url("wrong"))
                .awaitExit(1)
                .err())
        .contains("Check the login")
        .doesNotContain("wrong");
    String flags =
        "--port 0 --metrics-port 0 --output-encoding json --mqtt " + mqtt.url(Mosquitto.PASSWORD);
    GatewayClient gateway = GatewayClient.start(broker, flags);
    mqtt.publish("hrv/m/beats", events(0, 100));
    gateway.process().awaitMetric("hrv_gateway_events_total\\{route=\"mqtt\"} 100");

    broker.process().kill();
    mqtt.publish("hrv/m/beats", events(100, 300));
    gateway.process().awaitNote("MQTT messages wait");
    gateway.process().kill();
    mqtt.publish("hrv/m/beats", events(300, 400));
    Broker again = broker.again();
    Launched restarted = GatewayClient.start(again, flags).process();
    restarted.awaitMetric("hrv_gateway_events_total\\{route=\"mqtt\"} 300");

    Mosquitto back = mqtt.restart();
    back.publish("hrv/m/beats", List.of("[" + String.join(",", events(400, 1000)) + "]"));
    // Mosquitto sends again what was not yet acknowledged when it stopped, so repeats may come.
    awaitSequence(999, again, restarted);
    assertThat(arrived(again, "m").stream().map(Beats::sequence).distinct())
        .containsExactlyElementsOf(LongStream.range(0, 1000).boxed().toList());

    badMessagesAreRejectedAndHoldUpNoOthers(again, back, restarted);
  }

  private static void badMessagesAreRejectedAndHoldUpNoOthers(
      Broker broker, Mosquitto mqtt, Launched gateway) throws Exception {
    broker.hrvstream("patient erase gone --yes").awaitExit(0);
    mqtt.publish("hrv/gone/beats", List.of("{}"));
    mqtt.publish(
        "hrv/m/beats",
        List.of(
            event("other", 0),
            "[{",
            "x".repeat(5 << 20),
            "[800, 810, 820, 830, 840]",
            event("m", 1000)));
    awaitSequence(1000, broker, gateway);
    gateway.await("the rejections", () -> broker.written("hrv-rejected") >= 4);

    List<String> rejected = new ArrayList<>();
    for (String line : broker.committedText("hrv-rejected")) {
      JsonNode record = GatewayClient.JSON.readTree(line);
      rejected.add(record.path("topic").asText() + " " + record.path("reason").asText());
    }
    assertThat(rejected)
        .containsExactly(
            "hrv/m/beats wrong_patient",
            "hrv/m/beats malformed",
            "hrv/m/beats too_large",
            "hrv/m/beats unknown_encoding");
    assertThat(arrived(broker, "other")).isEmpty();
  }

  private static void awaitSequence(long number, Broker broker, Launched gateway) throws Exception {
    gateway.await(
        "event " + number,
        () -> arrived(broker, "m").stream().anyMatch(event -> event.sequence() == number));
  }

  private static List<String> events(int from, int to) {
    return IntStream.range(from, to).mapToObj(number -> event("m", number)).toList();
  }

  private static double heldBytes(GatewayClient gateway) throws Exception {
    return Double.parseDouble(
        gateway.process().metrics().replaceFirst("(?s).*\nhrv_gateway_held_bytes (\\S+).*", "$1"));
  }

  private static List<Integer> atOnce(int count, Callable<Integer> work) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      List<Integer> results = new ArrayList<>();
      for (Future<Integer> each : threads.invokeAll(Collections.nCopies(count, work))) {
        results.add(each.get());
      }
      return results;
    } finally {
      threads.shutdown();
    }
  }
}
