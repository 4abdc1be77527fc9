package io.hrvstream.clients.internal.kafka;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.IllegalSaslStateException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.UnsupportedSaslMechanismException;

/** Connects to the brokers, or says within seconds why that cannot be done. */
public final class FirstContact {
  /** How long a broker that is merely slow may take over a request. */
  static final int PATIENCE_MILLIS = 15_000;

  private static final int DIAGNOSE_AFTER_MILLIS = 3000;
  private static final int DROPS_THAT_ARE_NO_ACCIDENT = 3;

  private FirstContact() {}

  /** Returns a client to which a broker has answered. */
  public static Admin connect(KafkaConnection kafka) throws InterruptedException {
    // A client would take the broker's TLS alert for a length, and allocate 336 MiB.
    if (!kafka.usesTls()) {
      checkEncryption(kafka, ProtocolProbe.ofAny(kafka.bootstrapServers()));
    }
    Admin admin = create(kafka);
    try {
      awaitAnswer(kafka, admin);
      return admin;
    } catch (CommandFailure | InterruptedException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
  }

  private static Admin create(KafkaConnection kafka) {
    try {
      return Admin.create(kafka.clientSettings(Map.of("request.timeout.ms", PATIENCE_MILLIS)));
    } catch (KafkaException e) {
      String reason = CommandFailure.reason(e);
      String cure =
          kafka.properties().isEmpty() || reason.contains("bootstrap")
              ? "Give --bootstrap-servers as HOST:PORT."
              : "Check the ssl. and sasl. properties, and the files that they name.";
      throw CommandFailure.badInput(
          "Cannot connect to '%s' (%s). %s".formatted(kafka.bootstrapServers(), reason, cure));
    }
  }

  private static void awaitAnswer(KafkaConnection kafka, Admin admin) throws InterruptedException {
    Future<?> answer = admin.listTopics().names();
    for (int waited = DIAGNOSE_AFTER_MILLIS; ; waited += DIAGNOSE_AFTER_MILLIS) {
      try {
        answer.get(DIAGNOSE_AFTER_MILLIS, TimeUnit.MILLISECONDS);
        return;
      } catch (ExecutionException e) {
        throw refused(kafka, e);
      } catch (TimeoutException e) {
        ProtocolProbe found = ProtocolProbe.ofAny(kafka.bootstrapServers());
        checkEncryption(kafka, found);
        if (found == ProtocolProbe.NO_CONNECTION || waited >= PATIENCE_MILLIS) {
          throw kafka.unreachable(e);
        }
        if (!answer.isDone() && drops(admin) >= DROPS_THAT_ARE_NO_ACCIDENT) {
          throw CommandFailure.failed(
              "The server at %s accepts connections, but each is dropped. %s that it is Kafka and advertises an address that can be reached from here."
                  .formatted(
                      kafka.bootstrapServers(),
                      kafka.usesSasl()
                          ? "Check"
                          : "If it needs a login, set security.protocol=%s and the sasl. properties, or else check"
                              .formatted(kafka.usesTls() ? "SASL_SSL" : "SASL_PLAINTEXT")),
              e);
        }
      }
    }
  }

  private static double drops(Admin admin) {
    return admin.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals("connection-close-total"))
        .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
        .sum();
  }

  private static void checkEncryption(KafkaConnection kafka, ProtocolProbe found) {
    if (found == ProtocolProbe.TLS && !kafka.usesTls()) {
      throw CommandFailure.failed(
          "Kafka at %s expects TLS. Set the Kafka property security.protocol to SSL, or to SASL_SSL for a login."
              .formatted(kafka.bootstrapServers()));
    }
    if (found == ProtocolProbe.PLAIN_KAFKA && kafka.usesTls()) {
      throw CommandFailure.failed(
          "Kafka at %s does not use TLS. Give the port that does, or change the Kafka property security.protocol."
              .formatted(kafka.bootstrapServers()));
    }
  }

  /** Explains the failure of a request. */
  static CommandFailure refused(KafkaConnection kafka, ExecutionException failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
      return kafka.unreachable(failure);
    }
    String sentence = "Kafka at %s refused a request (%s). Check this client's permissions.";
    if (cause instanceof SslAuthenticationException) {
      sentence =
          "TLS with Kafka at %s failed (%s). Check that ssl.truststore.location holds the issuer of its certificate, that this names the host, and whether it wants a certificate of the client.";
    } else if (cause instanceof UnsupportedSaslMechanismException
        || cause instanceof IllegalSaslStateException) {
      sentence =
          "Kafka at %s does not offer this way to log in (%s). Check sasl.mechanism and security.protocol.";
    } else if (cause instanceof AuthenticationException) {
      sentence =
          "Kafka at %s refused the login (%s). Check the user name and password in sasl.jaas.config.";
    }
    return CommandFailure.failed(
        sentence.formatted(kafka.bootstrapServers(), CommandFailure.reason(failure)), failure);
  }
}
