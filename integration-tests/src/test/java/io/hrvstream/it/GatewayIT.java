package io.hrvstream.it;

import static io.hrvstream.it.GatewayClient.SECRET;
import static io.hrvstream.it.GatewayClient.arrived;
import static io.hrvstream.it.GatewayClient.event;
import static io.hrvstream.it.GatewayClient.tokenFor;
import static io.hrvstream.it.Tokens.expiry;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.hrvstream.it.GatewayClient.Answer;
import io.hrvstream.schemas.Beats;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The gateway's routes, tokens and limits. The tests share one broker and one gateway. */
class GatewayIT {
  private static final String BEATS = "/v1/beats";
  private static final int MOST_BYTES = 4 << 20;

  private static Shell shell;
  private static Broker broker;
  private static Tokens provider;
  private static GatewayClient gateway;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    shell = new Shell(folder);
    broker = shell.broker();
    provider = new Tokens();
    gateway =
        GatewayClient.start(broker, "--port 0 --metrics-port 0 --rate-limit 2 " + provider.flags());
  }

  @AfterAll
  static void stop() throws Exception {
    provider.close();
    shell.close();
  }

  private static byte[] zipped(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static String array(int count, String element) {
    return "[" + String.join(",", Collections.nCopies(count, element)) + "]";
  }

  @Test
  void theOpenApiFileIsServedAndItsExamplesAreAccepted() throws Exception {
    JsonNode api = gateway.get("/openapi.json").body();
    assertThat(new JsonObject(api.toString())).isEqualTo(GatewayClient.OPEN_API);
    String token =
        shell.hrvstream("token --patient p-17 --token-secret " + SECRET).awaitExit(0).out().get(0);

    for (var route : api.path("paths").properties()) {
      JsonNode example = route.getValue().at("/post/requestBody/content/application~1json/example");
      if (example.isMissingNode()) {
        assertThat(gateway.get(route.getKey()).status()).isEqualTo(200);
      } else {
        assertThat(gateway.with(token).post(route.getKey(), example.toString()).body().toString())
            .isEqualTo("{\"accepted\":1,\"rejected\":[]}");
        assertThat(gateway.get(route.getKey()).status()).isEqualTo(405);
      }
    }

    assertThat(arrived(broker, "p-17"))
        .extracting(Beats::rrMicros)
        .containsExactly(new long[] {812_500, 798_800, 805_700}, new long[] {833_008, 843_750});
    assertThat(gateway.get("/page/%2e%2e/openapi.json").status()).isEqualTo(404);
    assertThat(gateway.process().metrics())
        .containsPattern("hrv_gateway_events_total\\{route=\"ble\"} [1-9]")
        .contains("hrv_gateway_kafka_writable 1")
        .doesNotContain("p-17");
  }

  @Test
  void anArrayMayBeZippedAndMayHoldBadEvents() throws Exception {
    String events =
        "[%s, %s, %s]"
            .formatted(event("z", 0), event("z", 1).replace("[800]", "[0.8]"), event("z", 2));

    Answer answer = gateway.post(BEATS, zipped(events), "Content-Encoding", "gzip");

    assertThat(answer.status()).isEqualTo(202);
    assertThat(answer.body().toString())
        .startsWith("{\"accepted\":2,\"rejected\":[{\"index\":1,\"reason\":\"wrong_unit\"");
    assertThat(arrived(broker, "z")).extracting(Beats::sequence).containsExactly(0L, 2L);
    assertThat(gateway.post(BEATS, "{\"patient_id\": \"z\"}").error())
        .startsWith("400 time is missing");
    assertThat(gateway.post(BEATS, events.replace("}]", "")).error())
        .startsWith("400 The JSON array is broken");
    assertThat(gateway.post(BEATS, "").status()).isEqualTo(400);
    assertThat(gateway.post("/v1/ble", "").status()).isEqualTo(400);
    assertThat(gateway.post(BEATS, events.getBytes(UTF_8), "Content-Encoding", "gzip").error())
        .startsWith("400 The body is not valid gzip");
    assertThat(gateway.post(BEATS, zipped(events), "Content-Encoding", "br").status())
        .isEqualTo(415);
  }

  @Test
  void nothingIsAcceptedWithoutAValidToken() throws Exception {
    String claims = "'sub': 't', " + expiry(600);
    Map<String, String> refusals = new HashMap<>();
    refusals.put(null, "A token is needed");
    refusals.put("a.b.c", "not a signed JWT");
    refusals.put(Tokens.unsigned(claims), "not a signed JWT");
    refusals.put(Tokens.signed("x" + SECRET, claims), "signature is wrong");
    refusals.put(Tokens.signed(SECRET, claims) + "=", "signature is wrong");
    refusals.put(Tokens.signed(SECRET, "'sub': 't', " + expiry(-1)), "has expired");
    refusals.put(Tokens.signed(SECRET, "'sub': 't'"), "must expire");
    refusals.put(Tokens.signed(SECRET, claims + ", 'nbf': 4000000000"), "not valid yet");
    refusals.put(Tokens.signed(SECRET, expiry(600)), "neither a patient");

    for (var refusal : refusals.entrySet()) {
      assertThat(gateway.with(refusal.getKey()).post(BEATS, event("t", 0)).error())
          .startsWith("401")
          .contains(refusal.getValue());
    }
    assertThat(gateway.with(null).post("/v1/ble", "{}").status()).isEqualTo(401);
    assertThat(arrived(broker, "t")).isEmpty();
  }

  @Test
  void aTokenThatWasAcceptedStillExpires() throws Exception {
    GatewayClient brief = gateway.with(Tokens.signed(SECRET, "'sub': 'e', " + expiry(5)));
    assertThat(brief.post(BEATS, event("e", 0)).status()).isEqualTo(202);
    gateway.process().await("the expiry", () -> brief.post(BEATS, "[]").status() == 401);
  }

  @Test
  void aPatientsTokenSendsForNobodyElse() throws Exception {
    GatewayClient own = gateway.with(tokenFor("own"));

    assertThat(own.post(BEATS, "[%s, %s]".formatted(event("own", 0), event("other", 0))).status())
        .isEqualTo(403);
    assertThat(own.post("/v1/ble", "{\"patient_id\": \"other\", \"packets\": []}").status())
        .isEqualTo(403);
    assertThat(arrived(broker, "own")).isEmpty();
    assertThat(arrived(broker, "other")).isEmpty();
  }

  @Test
  void aProvidersTokensWorkThroughItsOutageAndItsNewKeys() throws Exception {
    String claims = "'iss': 'idp', 'aud': ['x', 'hrv'], 'sub': 'j', " + expiry(600);
    assertThat(statusOf(provider.signed(claims), "j")).isEqualTo(202);
    assertThat(statusOf(provider.signed(claims), "k")).isEqualTo(403);
    assertThat(statusOf(provider.signed(claims + ", 'scope': 'a hrv:all-patients'"), "k"))
        .isEqualTo(202);
    assertThat(statusOf(provider.signed(claims.replace("idp", "else")), "j")).isEqualTo(401);
    assertThat(statusOf(provider.signed(claims.replace("hrv", "else")), "j")).isEqualTo(401);
    try (Tokens impostor = new Tokens()) {
      assertThat(statusOf(impostor.signed(claims), "j")).isEqualTo(401);
    }

    String ofTheOldKey = provider.signed(claims + ", 'jti': '2'");
    provider.setDown(true);
    provider.rotate();
    String ofTheNewKey = provider.signed(claims);
    gateway.process().await("503 for the new key", () -> statusOf(ofTheNewKey, "j") == 503);
    assertThat(statusOf(ofTheOldKey, "j")).isEqualTo(202);
    provider.setDown(false);
    gateway.process().await("the new key", () -> statusOf(ofTheNewKey, "j") == 202);
  }

  private static int statusOf(String token, String patientId) throws Exception {
    return gateway.with(token).post(BEATS, event(patientId, 0)).status();
  }

  @Test
  void aBodyIsLimitedAsSentAndUnzippedAndInItsEvents() throws Exception {
    String full = "[" + " ".repeat(MOST_BYTES - 2) + "]";
    byte[] over = (full + " ").getBytes(UTF_8);
    String packets = "{\"patient_id\": \"big\", \"packets\": %s}";
    String packet = "{\"time\": 0, \"data\": \"0648\"}";

    assertThat(gateway.post(BEATS, full).status()).isEqualTo(202);
    assertThat(gateway.post(BEATS, over).status()).isEqualTo(413);
    assertThat(
            gateway
                .post(
                    BEATS,
                    HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(over)))
                .status())
        .isEqualTo(413);
    assertThat(gateway.post(BEATS, zipped(full)).status()).isEqualTo(202);
    assertThat(gateway.post(BEATS, zipped(full + " ")).status()).isEqualTo(413);
    assertThat(gateway.post("/v1/ble", packets.formatted(array(10_000, packet))).status())
        .isEqualTo(202);
    assertThat(gateway.post("/v1/ble", packets.formatted(array(10_001, packet))).status())
        .isEqualTo(413);
    assertThat(gateway.post(BEATS, array(10_001, event("big", 0))).status()).isEqualTo(413);
    assertThat(arrived(broker, "big")).isEmpty();
    assertThat(gateway.post(BEATS, array(10_000, event("big", 0))).body().path("accepted").asInt())
        .isEqualTo(10_000);
  }

  @Test
  void eachTokenHasItsOwnRate() throws Exception {
    GatewayClient eager = gateway.with(tokenFor("r"));
    int admitted = 0;
    while (admitted < 1000 && eager.post(BEATS, "[]").status() != 429) {
      admitted++;
    }

    assertThat(admitted).isBetween(20, 999);
    assertThat(statusOf(tokenFor("r"), "r")).isEqualTo(202);
    gateway.process().await("the rate to recover", () -> eager.post(BEATS, "[]").status() == 202);
  }

  @Test
  void slowClientsAreCutOffAndOneTokenCannotFillTheMemory() throws Exception {
    GatewayClient slow = gateway.with(tokenFor("s"));
    try (Socket first = slow.begin(MOST_BYTES);
        Socket second = slow.begin(MOST_BYTES);
        Socket dribbling =
            new Socket(InetAddress.getLoopbackAddress(), gateway.address().getPort())) {
      first.getOutputStream().write(new byte[MOST_BYTES - 1]);
      second.getOutputStream().write(new byte[MOST_BYTES - 1]);
      gateway.process().awaitMetric("hrv_gateway_held_bytes " + (2 * MOST_BYTES - 2));
      assertThat(slow.post(BEATS, event("s", 0)).error()).startsWith("429 This token has too much");
      assertThat(statusOf(tokenFor("s"), "s")).isEqualTo(202);

      assertThatThrownBy(
              () -> {
                dribbling.getOutputStream().write("GET / HTTP/1.1\r\nX: ".getBytes(UTF_8));
                for (int i = 0; i < 300; i++) {
                  dribbling.getOutputStream().write('x');
                  Thread.sleep(200);
                }
              })
          .isInstanceOf(IOException.class);
      assertThat(new String(first.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 408");
    }
    gateway.process().awaitMetric("hrv_gateway_held_bytes 0");
  }

  @Test
  void aPatientsTokenGetsOnlyAFewTurnsAtUnzipping() throws Exception {
    byte[] body = zipped(array(10_000, "{" + " ".repeat(400) + "}"));
    GatewayClient eager = gateway.with(tokenFor("u"));
    List<Socket> requests = new ArrayList<>();
    for (int i = 0; i < 15; i++) {
      requests.add(eager.begin(body.length));
    }
    for (Socket request : requests) {
      request.getOutputStream().write(body);
    }
    List<String> answers = new ArrayList<>();
    for (Socket request : requests) {
      try (request) {
        answers.add(new String(request.getInputStream().readNBytes(12), UTF_8));
      }
    }

    assertThat(answers).contains("HTTP/1.1 400", "HTTP/1.1 429");
  }

  @Test
  void flagsTurnOnTls() throws Exception {
    shell.require("command -v openssl && command -v curl", "Install openssl and curl.");
    for (String name : List.of("own", "other")) {
      String request =
          "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=g -addext subjectAltName=IP:127.0.0.1 -keyout %s.key -out %s.crt";
      shell.start((Object[]) request.formatted(name, name).split(" ")).awaitExit(0);
    }
    assertThat(
            broker
                .hrvstream("gateway --port 0 --tls-cert own.crt --tls-key other.key")
                .awaitExit(2)
                .err())
        .contains("the key is not that of the certificate");

    GatewayClient secure =
        GatewayClient.start(broker, "--port 0 --tls-cert own.crt --tls-key own.key");
    String login = "Authorization: Bearer " + secure.token();
    shell
        .start(
            "curl",
            "-f",
            "--cacert",
            "own.crt",
            "-H",
            login,
            "-d",
            event("tls", 0),
            secure.address().resolve(BEATS))
        .awaitExit(0);

    assertThat(secure.address()).hasScheme("https");
    assertThat(arrived(broker, "tls")).hasSize(1);
    secure.process().stop();
  }

  @Test
  void thereIsNoGatewayWithoutAStrongSecretOrAWholeProvider() throws Exception {
    assertThat(broker.hrvstream("gateway").awaitExit(2).err()).contains("Add --token-secret");
    assertThat(shell.hrvstream("token --token-secret hush --patient p").awaitExit(2).err())
        .contains("--token-secret needs 32 or more")
        .doesNotContain("hush");
    assertThat(broker.hrvstream("gateway --jwks http://127.0.0.1:1/").awaitExit(2).err())
        .contains("--issuer and --audience");
  }
}
