package io.hrvstream.services.internal.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.hrvstream.web.internal.Jwts;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes and checks the gateway's own tokens: JWTs that are signed with a secret by HS256. */
public final class DeviceTokens {
  /** The scope of a token that may send for anyone. */
  static final String ALL_PATIENTS = "hrv:all-patients";

  /** RFC 7518 asks for a key as long as the hash, since any token lets one test guesses offline. */
  private static final int LEAST_SECRET_BYTES = 32;

  private final MACSigner signer;
  private final MACVerifier verifier;

  /**
   * Takes the secret's bytes in UTF-8 as the key.
   *
   * @throws IllegalArgumentException if it is too short
   */
  public DeviceTokens(String secret) {
    try {
      signer = new MACSigner(secret.getBytes(UTF_8));
      verifier = new MACVerifier(secret.getBytes(UTF_8));
    } catch (JOSEException e) {
      throw new IllegalArgumentException(
          "--token-secret needs %s or more characters. Make one with: openssl rand -hex 32"
              .formatted(LEAST_SECRET_BYTES),
          e);
    }
  }

  /** Returns a token that may send for one patient, or with null for all. */
  @SuppressWarnings("JavaUtilDate") // The library's type.
  public String issue(@Nullable String patientId, Instant now, Duration life) {
    JWTClaimsSet claims =
        new JWTClaimsSet.Builder()
            .subject(patientId)
            .claim("scope", patientId == null ? ALL_PATIENTS : null)
            .jwtID(UUID.randomUUID().toString())
            .issueTime(Date.from(now))
            // The claim counts whole seconds, and a token lasts at least as long as was asked.
            .expirationTime(Date.from(now.plus(life).plusMillis(999)))
            .build();
    SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims);
    try {
      token.sign(signer);
    } catch (JOSEException e) {
      throw new IllegalStateException("Every Java has HMAC with SHA-256.", e);
    }
    return token.serialize();
  }

  /** Returns the claims of a valid token, or refuses it with 401. */
  JWTClaimsSet verify(SignedJWT token, Instant now) {
    boolean signed;
    try {
      signed = token.verify(verifier);
    } catch (JOSEException e) {
      signed = false;
    }
    if (!signed) {
      throw Jwts.wronglySigned();
    }
    return Jwts.claims(token, now);
  }
}
