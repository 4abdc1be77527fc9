package io.hrvstream.cli.internal.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.cli.internal.process.ListenAddress;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.TopicNames;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.services.internal.gateway.DeviceTokens;
import io.hrvstream.services.internal.gateway.Gateway;
import io.hrvstream.services.internal.gateway.GatewaySettings;
import io.hrvstream.services.internal.gateway.MqttBroker;
import io.hrvstream.web.internal.Tls;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the gateway, wherever it runs. */
public final class GatewayOptions {
  private static final int USUAL_PORT = 8091;
  private static final int HIGHEST_RATE = 1_000_000;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The gateway's port. 0 takes any free one. Default: " + USUAL_PORT + ".")
  int port = USUAL_PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address that the gateway listens on. Default: 127.0.0.1.")
  String host = Loopback.HOST;

  @Mixin public TokenSecretOption secret;
  @Mixin ProviderOptions provider;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this certificate chain, in PEM.")
  @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its private key, in PEM and without a password.")
  @Nullable Path key;

  @Option(
      names = "--rate-limit",
      paramLabel = "N",
      description = "Requests a second for each patient's token. Default: ${DEFAULT-VALUE}.")
  int patientRate = 50;

  @Option(
      names = "--all-patients-rate-limit",
      paramLabel = "N",
      description = "The same for a token for all patients. Default: ${DEFAULT-VALUE}.")
  int allPatientsRate = 20_000;

  @Option(
      names = "--mqtt",
      paramLabel = "URL",
      description = "Also subscribe to hrv/+/beats at mqtt://USER:PASSWORD@HOST:PORT, or mqtts://.")
  @Nullable String mqtt;

  @Option(
      names = "--mqtt-client-id",
      paramLabel = "ID",
      description = "Names the MQTT session. Default: hrvstream, after any prefix but hrv-.")
  @Nullable String clientId;

  @Option(
      names = "--mqtt-ca",
      paramLabel = "FILE",
      description = "The certificates to trust for mqtts://, in PEM. Default: Java's own.")
  @Nullable Path authority;

  /** Checks the flags. The tokens are null if the gateway has no secret of its own. */
  public GatewaySettings settings(
      @Nullable DeviceTokens tokens, TopicNames names, Terminal terminal) {
    InetSocketAddress address = ListenAddress.of(host, port, "--");
    Tls tls = tls();
    MqttBroker broker = broker(names);
    GatewaySettings.Access access =
        new GatewaySettings.Access(
            tokens,
            provider.provider(terminal),
            rate(patientRate, "--rate-limit"),
            rate(allPatientsRate, "--all-patients-rate-limit"));
    if (tokens == null && access.provider() == null) {
      throw CommandFailure.badInput(
          "The gateway accepts nothing without a token. Add --token-secret '${file:PATH}', or --jwks for an identity provider.");
    }
    if (tls == null && !address.getAddress().isLoopbackAddress()) {
      terminal.note(
          "Warning: tokens and beats cross the network as plain text. Add --tls-cert and --tls-key, or put TLS in front.");
    }
    ListenAddress.requireFree(address, "--");
    return new GatewaySettings(address, tls, access, broker);
  }

  private static int rate(int perSecond, String flag) {
    if (perSecond < 1 || perSecond > HIGHEST_RATE) {
      throw CommandFailure.badInput("%s must be from 1 to %s.".formatted(flag, HIGHEST_RATE));
    }
    return perSecond;
  }

  private @Nullable Tls tls() {
    if (certificate == null && key == null) {
      return null;
    }
    if (certificate == null || key == null) {
      throw CommandFailure.badInput("TLS needs both --tls-cert and --tls-key.");
    }
    try {
      return Tls.read(certificate, key);
    } catch (IOException e) {
      throw CommandFailure.badInput(
          "--tls-cert and --tls-key cannot be used (%s). Give a certificate and its own key, in PEM and without a password."
              .formatted(CommandFailure.reason(e)));
    }
  }

  private @Nullable MqttBroker broker(TopicNames names) {
    if (mqtt == null) {
      if (clientId != null || authority != null) {
        throw CommandFailure.badInput("--mqtt-client-id and --mqtt-ca have no use without --mqtt.");
      }
      return null;
    }
    if (clientId != null && clientId.isBlank()) {
      throw CommandFailure.badInput("--mqtt-client-id is empty. A lasting session needs a name.");
    }
    if (authority != null) {
      requireCertificates(authority);
    }
    try {
      return MqttBroker.at(
          Secrets.resolve("--mqtt", mqtt),
          clientId == null ? names.own("hrvstream") : clientId,
          authority);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(e);
    }
  }

  private static void requireCertificates(Path file) {
    try {
      byte[] pem = Files.readAllBytes(file);
      if (!new String(pem, UTF_8).contains("-----BEGIN CERTIFICATE-----")) {
        throw new CertificateException("it holds no certificate in PEM");
      }
      CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(pem));
    } catch (IOException | CertificateException e) {
      throw CommandFailure.badInput(
          "--mqtt-ca cannot be used (%s).".formatted(CommandFailure.reason(e)));
    }
  }

  /** Starts a gateway, or explains why it cannot listen. */
  public static Gateway start(
      GatewaySettings settings,
      KafkaConnection kafka,
      WireFormat format,
      PrometheusRegistry registry,
      Terminal terminal)
      throws InterruptedException {
    try {
      return Gateway.start(settings, kafka, format, registry, terminal::note);
    } catch (IOException e) {
      throw ListenAddress.unusable(settings.address(), "--", e);
    }
  }
}
