package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Makes JWTs as RFC 7515 says, with the JDK alone, and plays an identity provider on loopback. */
final class Tokens implements AutoCloseable {
  private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

  private final HttpServer server;
  private volatile KeyPair keys;
  private volatile int keyId;
  private volatile boolean down;

  Tokens() throws Exception {
    rotate();
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/keys",
        exchange -> {
          byte[] set = keySet().getBytes(UTF_8);
          exchange.sendResponseHeaders(down ? 500 : 200, set.length);
          exchange.getResponseBody().write(set);
          exchange.close();
        });
    server.start();
  }

  /** Returns the flags that make a server trust this provider. */
  String flags() {
    return "--jwks http://127.0.0.1:%d/keys --issuer idp --audience hrv"
        .formatted(server.getAddress().getPort());
  }

  void rotate() throws Exception {
    keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
    keyId++;
  }

  void setDown(boolean value) {
    down = value;
  }

  private String keySet() {
    byte[] modulus = ((RSAPublicKey) keys.getPublic()).getModulus().toByteArray();
    return "{\"keys\": [{\"kty\": \"RSA\", \"kid\": \"k%d\", \"e\": \"AQAB\", \"n\": \"%s\"}]}"
        .formatted(keyId, BASE64.encodeToString(Arrays.copyOfRange(modulus, 1, modulus.length)));
  }

  /** Signs claims, in which ' stands for a quote. */
  String signed(String claims) throws Exception {
    String content = content("{'alg': 'RS256', 'kid': 'k" + keyId + "'}", claims);
    Signature signature = Signature.getInstance("SHA256withRSA");
    signature.initSign(keys.getPrivate());
    signature.update(content.getBytes(UTF_8));
    return content + "." + BASE64.encodeToString(signature.sign());
  }

  static String signed(String secret, String claims) throws Exception {
    String content = content("{'alg': 'HS256'}", claims);
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
    return content + "." + BASE64.encodeToString(mac.doFinal(content.getBytes(UTF_8)));
  }

  static String unsigned(String claims) {
    return content("{'alg': 'none'}", claims) + ".";
  }

  /** Returns the claim of a token that expires some seconds from now. */
  static String expiry(long seconds) {
    return "'exp': " + (Instant.now().getEpochSecond() + seconds);
  }

  private static String content(String header, String claims) {
    return Stream.of(header, "{" + claims + "}")
        .map(part -> BASE64.encodeToString(part.replace('\'', '"').getBytes(UTF_8)))
        .collect(Collectors.joining("."));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
