package io.hrvstream.web.internal;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.crypto.factories.DefaultJWSVerifierFactory;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.Resource;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.net.URL;
import java.security.Key;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks tokens against the public keys that an identity provider publishes as a JWKS. The keys are
 * fetched every 5 minutes, and when a token names a new one. Thread-safe.
 */
public final class IdentityProvider {
  private static final int PATIENCE_MILLIS = 3000;
  private static final int MOST_BYTES = 1 << 20;

  /** So tokens with invented key ids cannot make us flood the provider. */
  private static final Duration BETWEEN_FETCHES = Duration.ofSeconds(5);

  private static final Duration LONGEST_OUTAGE = Duration.ofDays(1);

  private final String issuer;
  private final String audience;
  private final JWKSource<SecurityContext> keys;
  private final JWSVerificationKeySelector<SecurityContext> selector;

  /** Why the last fetch failed, if it did. */
  private volatile @Nullable Exception trouble;

  /** Says no word to the provider yet. */
  public IdentityProvider(URL jwks, String issuer, String audience) {
    this.issuer = issuer;
    this.audience = audience;
    keys =
        JWKSourceBuilder.create(jwks, this::fetch)
            .refreshAheadCache(false)
            .rateLimited(BETWEEN_FETCHES.toMillis())
            .outageTolerant(LONGEST_OUTAGE.toMillis())
            .build();
    // No HMAC: anyone could sign with a published key.
    Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
    algorithms.addAll(JWSAlgorithm.Family.EC);
    selector = new JWSVerificationKeySelector<>(algorithms, keys);
  }

  private Resource fetch(URL jwks) throws IOException {
    try {
      Resource found =
          new DefaultResourceRetriever(PATIENCE_MILLIS, PATIENCE_MILLIS, MOST_BYTES)
              .retrieveResource(jwks);
      JWKSet.parse(found.getContent());
      trouble = null;
      return found;
    } catch (ParseException e) {
      IOException noKeys = new IOException("the answer is no JSON Web Key Set");
      trouble = noKeys;
      throw noKeys;
    } catch (IOException e) {
      trouble = e;
      throw e;
    }
  }

  /** Fetches the keys if they are not held yet, and returns why that failed, if it did. */
  public Optional<Exception> tryKeys() {
    try {
      keys.get(new JWKSelector(new JWKMatcher.Builder().build()), null);
      return Optional.empty();
    } catch (KeySourceException e) {
      return Optional.of(e);
    }
  }

  /**
   * Returns the claims of a valid token. It may wait for the provider.
   *
   * @throws Refusal 401, or 503 if the token's key may be one that cannot be fetched now
   */
  public JWTClaimsSet verify(SignedJWT token, Instant now) {
    requireSignature(token);
    JWTClaimsSet claims = Jwts.claims(token, now);
    if (!issuer.equals(claims.getIssuer()) || !claims.getAudience().contains(audience)) {
      throw Refusal.unauthorized("The token has another issuer, or is for another audience.");
    }
    return claims;
  }

  private void requireSignature(SignedJWT token) {
    boolean keyIsKnown = !selector.isAllowed(token.getHeader().getAlgorithm());
    try {
      for (Key key : selector.selectJWSKeys(token.getHeader(), null)) {
        keyIsKnown = true;
        if (token.verify(
            new DefaultJWSVerifierFactory().createJWSVerifier(token.getHeader(), key))) {
          return;
        }
      }
    } catch (JOSEException e) {
      // The keys were not fetched, or the token does not fit its key.
    }
    throw keyIsKnown || trouble == null
        ? Jwts.wronglySigned()
        : new Refusal(503, "The identity provider's keys cannot be fetched. Try again.")
            .retryAfter(BETWEEN_FETCHES.toSeconds());
  }
}
