package io.hrvstream.it;

import static io.hrvstream.it.Alerts.cleared;
import static io.hrvstream.it.Alerts.publish;
import static io.hrvstream.it.Alerts.raised;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.AlertAction;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Alerts on their way from a real broker to webhooks and to a real Alertmanager. */
class NotifyIT extends ShellFixture {
  private static final String ALERTS = "hrv-alerts";

  /** How long the receiver fails. Try five minutes with -Dreceiver.outage=PT5M. */
  private static final Duration OUTAGE =
      Duration.parse(System.getProperty("receiver.outage", "PT3S"));

  private static Launched notify(Broker broker, String flags) throws Exception {
    Launched notify =
        broker.hrvstream("notify --metrics-port 0 --webhook-secret " + Inbox.SECRET + " " + flags);
    notify.awaitNote("Alerts go to");
    return notify;
  }

  @Test
  void routesReachAlertmanagerAndAWebhookThoughAThirdReceiverHangs() throws Exception {
    shell.require(
        "command -v prometheus-alertmanager", "Install Debian's prometheus-alertmanager.");
    String address = "127.0.0.1:" + Shell.freePort();
    Files.writeString(
        shell.folder().resolve("am.yaml"), "{route: {receiver: none}, receivers: [{name: none}]}");
    shell
        .start(
            "prometheus-alertmanager",
            "--config.file=am.yaml",
            "--storage.path=am",
            "--cluster.listen-address=",
            "--web.listen-address=" + address)
        .awaitNote("Listening on");
    Broker broker = shell.broker();
    try (Inbox north = new Inbox();
        Inbox hanging = new Inbox();
        KeyedRecords records = new KeyedRecords(broker)) {
      hanging.status = patientId -> 0;
      records.entry("n", "'labels': {'team': 'north', 'bed-no.': '4', 'severity': 'x'}");
      publish(
          broker,
          ALERTS,
          raised("over", "critical"),
          cleared("over", "critical"),
          raised("n", "critical"));
      Files.writeString(
          shell.folder().resolve("routes.yaml"),
          "routes:\n  north: {webhook: '%s', severity: critical, labels: {team: [north, east]}}\n  pager: {alertmanager: 'http://%s'}"
              .formatted(north.url("/hook"), address));
      Launched notify =
          notify(
              broker, "--config routes.yaml --remind-after 4s --webhook " + hanging.url("/hook"));
      publish(
          broker,
          ALERTS,
          raised("s", "warning"),
          Alert.newBuilder(raised("late", "critical")).setHistorical(true).build());

      notify.await("a reminder", () -> north.taken().size() > 1 && firing(address).size() == 3);
      assertThat(north.taken().get(0)).isEqualTo("n raised");
      assertThat(north.tried.get(0).alert().at("/labels/team").asText()).isEqualTo("north");
      assertThat(firing(address))
          .contains(
              "{\"alert_id\":\"n\",\"alertname\":\"very_low_heart_rate\",\"bed_no_\":\"4\",\"label_severity\":\"x\",\"patient_id\":\"n\",\"severity\":\"critical\",\"team\":\"north\"}");

      publish(
          broker,
          "hrv-alert-actions",
          new AlertAction("n", "acknowledge", "ann", Instant.now(), null, "n"));
      notify.await("the reminder's end", () -> firing(address).size() == 2);
      records.entry("n", "'labels': {'team': 'south'}");
      publish(broker, ALERTS, cleared("n", "critical"), cleared("s", "warning"));
      notify.await(
          "all resolved", () -> firing(address).isEmpty() && north.taken().contains("n cleared"));
      assertThat(north.taken()).allMatch(line -> line.startsWith("n ")).endsWith("n cleared");
      notify.awaitMetric("hrv_notify_undelivered\\{receiver=\"webhook-\\w+\"} 4");
      assertThat(notify.stop().err()).doesNotContain("/hook", Inbox.SECRET);
    }
  }

  private static List<String> firing(String address) throws IOException {
    try (InputStream in = URI.create("http://" + address + "/api/v2/alerts").toURL().openStream()) {
      return new ObjectMapper()
          .readTree(in).findValues("labels").stream().map(JsonNode::toString).toList();
    }
  }

  @Test
  @Tag("long")
  void nothingIsLostWhenTheReceiverFailsNotifyIsKilledOrKafkaRestarts() throws Exception {
    Broker broker = shell.broker();
    try (Inbox inbox = new Inbox()) {
      String flags = "--remind-after 0s --webhook " + inbox.url("/hook");
      inbox.status = patientId -> 503;
      inbox.retryAfter = "2";
      Launched first = notify(broker, flags);
      publish(broker, ALERTS, raised("a", "critical"), cleared("a", "critical"));
      first.await("a retry", () -> inbox.tried.size() > 1);
      assertThat(inbox.tried.get(1).millis() - inbox.tried.get(0).millis())
          .isGreaterThanOrEqualTo(2000);
      assertThat(inbox.tried.get(1).id()).isEqualTo(inbox.tried.get(0).id());
      inbox.retryAfter = null;
      publish(broker, ALERTS, raised("refused", "warning"), raised("gone", "warning"));
      Thread.sleep(OUTAGE.toMillis());
      first.await("all to be kept", () -> broker.written("hrv-undelivered") == 4);
      first.kill();

      publish(broker, ALERTS, raised("b", "warning"), cleared("b", "warning"));
      try (KeyedRecords records = new KeyedRecords(broker)) {
        records.erase("gone");
      }
      inbox.status = patientId -> patientId.equals("refused") ? 400 : 204;
      Launched second = notify(broker, flags + " --stall-after 5s");
      second.await(
          "both episodes", () -> inbox.taken().containsAll(List.of("a cleared", "b cleared")));
      broker.process().stop();
      second.await("an alert of its own", () -> inbox.taken().contains("alerts_unreadable raised"));
      Broker again = broker.again();
      publish(again, ALERTS, raised("c", "warning"));
      second.await(
          "the rest",
          () -> inbox.taken().containsAll(List.of("c raised", "alerts_unreadable cleared")));
      second.awaitMetric("hrv_notify_undelivered\\{.*} 1");
      second.stop();
      assertThat(inbox.taken())
          .containsSubsequence("a raised", "a cleared")
          .containsSubsequence("b raised", "b cleared")
          .noneMatch(line -> line.equals("gone raised"));

      inbox.tried.clear();
      inbox.status = patientId -> 204;
      Launched third = notify(again, flags);
      publish(again, ALERTS, raised("d", "warning"));
      third.await(
          "what was kept", () -> inbox.taken().containsAll(List.of("refused raised", "d raised")));
      third.stop();
      assertThat(inbox.taken()).hasSize(2);
      List<byte[]> kept = again.committedBytes("hrv-undelivered");
      assertThat(kept.stream().filter(Objects::isNull).count())
          .as("tombstones")
          .isGreaterThanOrEqualTo(4);
    }
  }

  @Test
  @Tag("long")
  void aRecordOfAnUnknownSchemaHoldsUpNoAlertAndAWidenedRouteGetsWhatIsOpen() throws Exception {
    Broker broker = shell.broker();
    try (Inbox inbox = new Inbox()) {
      Path routes = shell.folder().resolve("routes.yaml");
      String route = "routes:\n  all: {webhook: '" + inbox.url("/hook") + "'%s}";
      publish(broker, ALERTS, raised("mild", "warning"), raised("a", "critical"));
      Files.writeString(routes, route.formatted(", severity: critical"));
      Launched narrow = notify(broker, "--config routes.yaml");
      narrow.await("the critical one", () -> inbox.taken().contains("a raised"));
      narrow.stop();

      byte[] unknown = {(byte) 0xc3, 1, 1, 2, 3, 4, 5, 6, 7, 8, 2, 'a'};
      try (var producer =
          new KafkaProducer<>(
              Map.<String, Object>of("bootstrap.servers", broker.address()),
              new StringSerializer(),
              new ByteArraySerializer())) {
        producer.send(new ProducerRecord<>(ALERTS, "b", unknown)).get();
      }
      publish(broker, ALERTS, raised("b", "critical"));
      Files.writeString(routes, route.formatted(""));
      Launched wide = notify(broker, "--config routes.yaml");

      wide.await(
          "the others",
          () ->
              inbox
                  .taken()
                  .containsAll(List.of("mild raised", "b raised", "alerts_unreadable raised")));
      assertThat(wide.stop().err()).contains("CRITICAL: Alerts of an unknown schema");
    }
  }

  @Test
  @Tag("long")
  void beatsWithoutResultsRaiseAnAlertOfItsOwn() throws Exception {
    Broker broker = shell.broker();
    try (Inbox inbox = new Inbox()) {
      Launched notify =
          notify(
              broker,
              "--stall-after 5s --webhook %s --heartbeat %s"
                  .formatted(inbox.url("/hook"), inbox.url("/ping")));
      notify.await("a heartbeat", () -> inbox.pings.get() > 0);
      broker.hrvstream("simulate --patients 1 --minutes 5 --speed max").awaitExit(0);
      notify.await("the alert", () -> inbox.taken().contains("no_results raised"));
      notify.awaitMetric("hrv_notify_own_alert\\{rule=\"no_results\"} 1");

      broker.hrvstream("run --until-end --parallelism 1 --web-port 0").awaitExit(0);

      notify.await("its end", () -> inbox.taken().contains("no_results cleared"));
      assertThat(inbox.tried.get(0).alert().path("severity").asText()).isEqualTo("critical");
    }
  }
}
