package io.hrvstream.cli.internal.servers;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.services.internal.gateway.DeviceTokens;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag {@code --token-secret}. */
public final class TokenSecretOption {
  private static final String FLAG = "--token-secret";

  @Option(
      names = FLAG,
      paramLabel = "SECRET",
      description = "Signs devices' tokens. Write $${file:PATH} or $${env:NAME}.")
  @Nullable String secret;

  private @Nullable DeviceTokens tokens;

  /** Returns what makes and checks tokens, if a secret is given. That is read once. */
  public @Nullable DeviceTokens tokens() {
    if (secret != null && tokens == null) {
      tokens = tokensOf(secret);
    }
    return tokens;
  }

  /** Does so for a value of the flag, which may hold references. */
  public static DeviceTokens tokensOf(String secret) {
    try {
      return new DeviceTokens(Secrets.resolve(FLAG, secret));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(e);
    }
  }
}
