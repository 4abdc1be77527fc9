package io.hrvstream.services.internal.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.hrvstream.clients.internal.kafka.MemoryBudget;
import io.hrvstream.web.internal.BearerToken;
import io.hrvstream.web.internal.IdentityProvider;
import io.hrvstream.web.internal.Jwts;
import io.hrvstream.web.internal.Refusal;
import io.hrvstream.web.internal.WebServer;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.Semaphore;

/** Finds out who sends a request, and holds each token to its rate. Thread-safe. */
final class Senders {
  /** So a key that the provider has withdrawn stops working. */
  private static final Duration RECHECK = Duration.ofMinutes(5);

  private static final int MOST_REMEMBERED = 200_000;
  private static final int BODIES_OF_A_PATIENT = 2;

  private final GatewaySettings.Access access;

  /** By the token's hash, because a provider's token is long and takes long to check. */
  private final Cache<ByteBuffer, Sender> checked =
      Caffeine.newBuilder().maximumSize(MOST_REMEMBERED).expireAfterWrite(RECHECK).build();

  Senders(GatewaySettings.Access access) {
    this.access = access;
  }

  /** Returns the sender of a request, which it may pause. Refuses with 401, 429 or 503. */
  Future<Sender> admit(HttpServerRequest request) {
    String text = BearerToken.of(request);
    if (text.isEmpty()) {
      throw Refusal.unauthorized("A token is needed. Send it as Authorization: Bearer TOKEN.");
    }
    ByteBuffer key = hash(text);
    Sender known = checked.getIfPresent(key);
    if (known != null) {
      return Future.succeededFuture(admit(known));
    }
    SignedJWT token = Jwts.parse(text);
    // Base64 has several spellings of one signature, and each would get a rate of its own.
    if (!text.endsWith("." + Base64URL.encode(token.getSignature().decode()))) {
      throw Jwts.wronglySigned();
    }
    DeviceTokens own = access.tokens();
    IdentityProvider provider = access.provider();
    if (own != null && JWSAlgorithm.HS256.equals(token.getHeader().getAlgorithm())) {
      return Future.succeededFuture(admit(remember(key, own.verify(token, Instant.now()))));
    }
    if (provider == null) {
      throw Jwts.wronglySigned();
    }
    request.pause();
    return WebServer.onWorker(() -> admit(remember(key, provider.verify(token, Instant.now()))));
  }

  private static Sender admit(Sender sender) {
    Jwts.requireBefore(sender.expiry(), Instant.now());
    if (!sender.rate().admits(System.nanoTime())) {
      throw new Refusal(429, "This token sends too often. Put more events in each request.")
          .retryAfter(1);
    }
    return sender;
  }

  private Sender remember(ByteBuffer key, JWTClaimsSet claims) {
    boolean forAll =
        Jwts.words(claims, "scope", "scp", "roles").contains(DeviceTokens.ALL_PATIENTS);
    String patientId = forAll ? null : claims.getSubject();
    if (!forAll && (patientId == null || patientId.isEmpty())) {
      throw Refusal.unauthorized(
          "The token has neither a patient as its claim sub, nor the scope %s."
              .formatted(DeviceTokens.ALL_PATIENTS));
    }
    Sender sender =
        new Sender(
            patientId,
            Jwts.expiry(claims),
            new RateLimit(
                forAll ? access.allPatientsRate() : access.patientRate(), System.nanoTime()),
            new MemoryBudget(
                forAll ? Long.MAX_VALUE : (long) BODIES_OF_A_PATIENT * Upload.MOST_BYTES),
            new Semaphore(forAll ? Integer.MAX_VALUE : Unpacker.TURNS_OF_A_PATIENT));
    return Objects.requireNonNullElse(checked.asMap().putIfAbsent(key, sender), sender);
  }

  private static ByteBuffer hash(String token) {
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
