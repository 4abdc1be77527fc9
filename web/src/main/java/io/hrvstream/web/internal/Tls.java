package io.hrvstream.web.internal;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import javax.net.ssl.X509KeyManager;

/** A server's certificate chain and its private key. */
public final class Tls {
  private final PemKeyCertOptions pem;

  private Tls(PemKeyCertOptions pem) {
    this.pem = pem;
  }

  /**
   * Reads both from PEM files.
   *
   * @throws IOException if they cannot be read, or do not belong together
   */
  public static Tls read(Path certificate, Path key) throws IOException {
    PemKeyCertOptions pem =
        new PemKeyCertOptions()
            .setCertValue(Buffer.buffer(Files.readAllBytes(certificate)))
            .setKeyValue(Buffer.buffer(Files.readAllBytes(key)));
    Vertx vertx = WebServer.newVertx(1);
    try {
      requirePair((X509KeyManager) pem.copy().getKeyManagerFactory(vertx).getKeyManagers()[0]);
    } catch (Exception e) {
      throw new IOException(e);
    } finally {
      vertx.close();
    }
    return new Tls(pem);
  }

  /** With the key of another certificate, a server would start and then fail every handshake. */
  private static void requirePair(X509KeyManager keys) throws GeneralSecurityException {
    String alias = keys.chooseClientAlias(new String[] {"RSA", "EC"}, null, null);
    PrivateKey key = keys.getPrivateKey(alias);
    Certificate certificate = keys.getCertificateChain(alias)[0];
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("the key is not that of the certificate");
    }
  }

  PemKeyCertOptions pem() {
    return pem;
  }
}
