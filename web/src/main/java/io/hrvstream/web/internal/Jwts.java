package io.hrvstream.web.internal;

import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The checks that every JSON Web Token must pass, whoever signed it. Each refuses with 401. */
public final class Jwts {
  /** An issuer's clock may run a little ahead, and its tokens are used at once. */
  private static final Duration CLOCK_LEAD = Duration.ofMinutes(1);

  private Jwts() {}

  /** Reads a token without checking its signature. An unsigned one is refused. */
  public static SignedJWT parse(String token) {
    try {
      return SignedJWT.parse(token);
    } catch (ParseException | RuntimeException e) {
      throw Refusal.unauthorized("The token is not a signed JWT.");
    }
  }

  /** Returns the claims of a token whose signature was checked, if it is valid at this time. */
  @SuppressWarnings("JavaUtilDate") // The library's type.
  public static JWTClaimsSet claims(SignedJWT token, Instant now) {
    JWTClaimsSet claims;
    try {
      claims = token.getJWTClaimsSet();
    } catch (ParseException e) {
      throw Refusal.unauthorized("The token's claims cannot be read.");
    }
    if (claims.getExpirationTime() == null) {
      throw Refusal.unauthorized("The token has no claim exp, and every token must expire.");
    }
    requireBefore(expiry(claims), now);
    if (claims.getNotBeforeTime() != null
        && claims.getNotBeforeTime().toInstant().isAfter(now.plus(CLOCK_LEAD))) {
      throw Refusal.unauthorized("The token is not valid yet.");
    }
    return claims;
  }

  /** Returns when checked claims expire. */
  @SuppressWarnings("JavaUtilDate")
  public static Instant expiry(JWTClaimsSet claims) {
    return claims.getExpirationTime().toInstant();
  }

  /** Refuses a token that has expired. */
  public static void requireBefore(Instant expiry, Instant now) {
    if (!now.isBefore(expiry)) {
      throw Refusal.unauthorized("The token has expired. Get a new one.");
    }
  }

  /** Returns the words of some claims. Each may be a list, or a text with spaces between words. */
  public static List<String> words(JWTClaimsSet claims, String... names) {
    List<String> words = new ArrayList<>();
    for (String name : names) {
      Object claim = claims.getClaim(name);
      if (claim instanceof String text) {
        words.addAll(List.of(text.split(" ", -1)));
      } else if (claim instanceof List<?> list) {
        list.forEach(word -> words.add(String.valueOf(word)));
      }
    }
    return words;
  }

  public static Refusal wronglySigned() {
    return Refusal.unauthorized("The token's signature is wrong, or its key is not known here.");
  }
}
