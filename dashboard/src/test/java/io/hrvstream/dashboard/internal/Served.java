package io.hrvstream.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A dashboard on a free port, reached through 127.0.0.1, and records to give it. */
final class Served implements AutoCloseable {
  static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
  static final Limits ROOMY = new Limits(1000, 100_000, 1000, 1000);

  final Dashboard dashboard;

  Served(String host, @Nullable String token, Limits limits) throws IOException {
    this(new Team(token, null, null, AuditLog.NONE), host, limits);
  }

  @SuppressWarnings("AddressSelection") // The hosts are numbers.
  Served(Team team, String host, Limits limits) throws IOException {
    dashboard = new Dashboard(new InetSocketAddress(host, 0), team, null, null, limits);
  }

  Served(Limits limits) throws IOException {
    this("127.0.0.1", null, limits);
  }

  void give(SpecificRecord... records) {
    for (SpecificRecord record : records) {
      dashboard.accept(record, Instant.now());
    }
  }

  /** Returns the whole answer. Java's HTTP clients would not let a test choose the Host. */
  String raw(String request, String... headers) throws IOException {
    return send(request, "", headers);
  }

  String send(String request, String body, String... headers) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(dashboard.address()).getPort())) {
      socket.setSoTimeout(20_000);
      String text =
          request
              + " HTTP/1.1\r\nConnection: close\r\nContent-Length: "
              + body.getBytes(StandardCharsets.UTF_8).length
              + "\r\n"
              + String.join("\r\n", headers)
              + "\r\n\r\n"
              + body;
      socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  String get(String path) throws IOException {
    return raw("GET " + path, "Host: localhost");
  }

  JsonNode json(String path) throws IOException {
    String answer = get(path);
    assertThat(answer).startsWith("HTTP/1.1 200").contains("application/json");
    return new ObjectMapper().readTree(answer.substring(answer.indexOf("\r\n\r\n")));
  }

  List<String> listed(String query) throws IOException {
    return json("/api/fleet?" + query).path("patients").findValuesAsText("patient_id");
  }

  static WindowResult window(String id, int minute, int revision, String quality, double rmssdMs) {
    return WindowResult.newBuilder()
        .setPatientId(id)
        .setProfile("standard")
        .setWindowStart(START.plusSeconds(60L * minute))
        .setWindowEnd(START.plusSeconds(60L * minute + 300))
        .setRevision(revision)
        .setSettingsId("s")
        .setQuality(quality)
        .setReasons(List.of())
        .setBeats(300)
        .setCoverage(1)
        .setCorrectedShare(0)
        .setMeanHrBpm(60.0)
        .setRmssdMs(rmssdMs)
        .build();
  }

  static Alert alert(String id, String severity, String state) {
    return Alert.newBuilder()
        .setAlertId(id + severity)
        .setPatientId(id)
        .setRule("rule")
        .setState(state)
        .setSeverity(severity)
        .setOnset(START)
        .setTime(START.plusSeconds(state.equals("raised") ? 60 : 120))
        .setMessage(state)
        .setHistorical(false)
        .build();
  }

  @Override
  public void close() {
    dashboard.close();
  }
}
