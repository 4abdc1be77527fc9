package io.hrvstream.services.internal.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import java.net.http.HttpRequest;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Takes each alert record as JSON, signed as version 1.0.0 of Standard Webhooks says. */
public final class Webhook extends Receiver {
  private static final String SECRET_PREFIX = "whsec_";
  private static final String ALGORITHM = "HmacSHA256";
  private static final int LEAST_KEY_BYTES = 24;

  private final Endpoint endpoint;
  private final SecretKeySpec key;

  /**
   * Takes a secret of the form {@code whsec_BASE64}.
   *
   * @throws IllegalArgumentException if it has another form, or is short
   */
  public Webhook(Endpoint endpoint, String secret) {
    this.endpoint = endpoint;
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(secret.replaceFirst("^" + SECRET_PREFIX, ""));
    } catch (IllegalArgumentException e) {
      bytes = new byte[0];
    }
    if (bytes.length < LEAST_KEY_BYTES) {
      throw new IllegalArgumentException(
          "webhook-secret must be whsec_ and then 24 or more bytes in Base64. Make one with: echo whsec_$(openssl rand -base64 32)");
    }
    key = new SecretKeySpec(bytes, ALGORITHM);
  }

  @Override
  HttpRequest request(Delivery delivery, Instant now) {
    String body = new String(new RecordEncoder(Encoding.JSON).encode(delivery.alert()), UTF_8);
    if (delivery.kind() == Delivery.Kind.REMINDER) {
      body = body.substring(0, body.length() - 1) + ",\"reminder\":" + delivery.reminders() + "}";
    }
    String id = delivery.id();
    String timestamp = Long.toString(now.getEpochSecond());
    return post(endpoint, body)
        .header("webhook-id", id)
        .header("webhook-timestamp", timestamp)
        .header("webhook-signature", "v1," + signature(id + "." + timestamp + "." + body))
        .build();
  }

  private String signature(String content) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has HMAC with SHA-256.", e);
    }
  }

  @Override
  boolean needsRefreshing() {
    return false;
  }

  @Override
  Alert clearing(Alert raised, Alert cleared) {
    return cleared;
  }
}
