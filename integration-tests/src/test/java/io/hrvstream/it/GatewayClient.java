package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.schemas.BeatDecoder;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.InvalidEventException;
import io.hrvstream.services.internal.gateway.DeviceTokens;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.openapi.contract.OpenAPIContract;
import io.vertx.openapi.validation.ResponseValidator;
import io.vertx.openapi.validation.ValidatableResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A device that talks to a running gateway. Every answer is held against the OpenAPI file. */
record GatewayClient(Launched process, URI address, String token) {
  static final String SECRET = "0123456789abcdef0123456789abcdef";
  static final ObjectMapper JSON = new ObjectMapper();
  static final JsonObject OPEN_API = openApi();

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Vertx VERTX = Vertx.vertx();
  private static final OpenAPIContract CONTRACT =
      OpenAPIContract.from(VERTX, OPEN_API.copy()).await();
  private static final ResponseValidator VALIDATOR = ResponseValidator.create(VERTX, CONTRACT);

  record Answer(int status, JsonNode body) {
    String error() {
      return status + " " + body.path("error").asText();
    }
  }

  /** Starts a gateway, and returns a client with a token for all patients. */
  static GatewayClient start(Broker broker, String flags, Object... arguments) throws Exception {
    return of(broker.hrvstream("gateway --token-secret " + SECRET + " " + flags, arguments));
  }

  static GatewayClient of(Launched process) throws Exception {
    URI address = URI.create(process.awaitNote("gateway is at (\\S+)").group(1));
    return new GatewayClient(process, address, tokenFor(null));
  }

  static String tokenFor(String patientId) {
    return new DeviceTokens(SECRET).issue(patientId, Instant.now(), Duration.ofHours(1));
  }

  /** Returns an event of one beat, whose number tells it from others. */
  static String event(String patientId, long sequence) {
    return "{\"patient_id\": \"%s\", \"time\": %d, \"rr_ms\": [800], \"sequence\": %d}"
        .formatted(patientId, 1_772_352_000_000L + 800 * sequence, sequence);
  }

  /** Returns a patient's events in the beats topic. */
  static List<Beats> arrived(Broker broker, String patientId) throws InvalidEventException {
    List<Beats> events = new ArrayList<>();
    BeatDecoder decoder = new BeatDecoder();
    for (byte[] value : broker.committedBytes("hrv-beats")) {
      events.add(decoder.decode(value));
    }
    return events.stream().filter(event -> event.patientId().equals(patientId)).toList();
  }

  GatewayClient with(String other) {
    return new GatewayClient(process, address, other);
  }

  Answer post(String path, String body) throws IOException, InterruptedException {
    return post(path, body.getBytes(UTF_8));
  }

  Answer post(String path, byte[] body, String... headers)
      throws IOException, InterruptedException {
    return post(path, HttpRequest.BodyPublishers.ofByteArray(body), headers);
  }

  Answer post(String path, HttpRequest.BodyPublisher body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path)).POST(body);
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    return send(headers.length == 0 ? request : request.headers(headers));
  }

  Answer get(String path) throws IOException, InterruptedException {
    return send(HttpRequest.newBuilder(address.resolve(path)));
  }

  /** Opens a connection and sends the head of a request whose body has a length. */
  Socket begin(int bodyBytes) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort());
    socket.setSoTimeout(120_000);
    String head =
        "POST /v1/beats HTTP/1.1\r\nHost: h\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n";
    socket.getOutputStream().write(head.formatted(token, bodyBytes).getBytes(UTF_8));
    return socket;
  }

  private static Answer send(HttpRequest.Builder builder) throws IOException, InterruptedException {
    HttpRequest request = builder.timeout(Duration.ofMinutes(1)).build();
    HttpResponse<byte[]> response = HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
    var operation =
        CONTRACT.findOperation(request.uri().getPath(), HttpMethod.valueOf(request.method()));
    if (operation != null) {
      Map<String, String> headers = new HashMap<>();
      response
          .headers()
          .firstValue("Retry-After")
          .ifPresent(wait -> headers.put("Retry-After", wait));
      String type = response.headers().firstValue("Content-Type").orElseThrow().split(";")[0];
      VALIDATOR
          .validate(
              ValidatableResponse.create(
                  response.statusCode(), headers, Buffer.buffer(response.body()), type),
              operation.getOperationId())
          .await();
    }
    return new Answer(response.statusCode(), JSON.readTree(response.body()));
  }

  private static JsonObject openApi() {
    try {
      return new JsonObject(
          Files.readString(
              Path.of(
                  "../services/src/main/resources/io/hrvstream/services/gateway/openapi.json")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
