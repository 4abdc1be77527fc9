package io.hrvstream.cli.internal.servers;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.web.internal.IdentityProvider;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name an identity provider. */
public final class ProviderOptions {
  @Option(
      names = "--jwks",
      paramLabel = "URL",
      description = "Accept the tokens of the identity provider whose keys are at this address.")
  @Nullable String jwks;

  @Option(names = "--issuer", paramLabel = "TEXT", description = "Their claim iss must be this.")
  @Nullable String issuer;

  @Option(
      names = "--audience",
      paramLabel = "TEXT",
      description = "Their claim aud must hold this.")
  @Nullable String audience;

  /** Returns the provider, if one is named, and warns if its keys cannot be trusted or fetched. */
  public @Nullable IdentityProvider provider(Terminal terminal) {
    if (jwks == null && issuer == null && audience == null) {
      return null;
    }
    if (jwks == null || issuer == null || audience == null) {
      throw CommandFailure.badInput(
          "An identity provider needs all of --jwks, --issuer and --audience. Without the last two, its tokens for other services would work here.");
    }
    URL url = url(jwks);
    if (url.getProtocol().equals("http")
        && !url.getHost().matches("localhost|127\\.[\\d.]+|\\[::1]")) {
      terminal.note(
          "Warning: --jwks is plain HTTP, so whoever is on the way can make valid tokens.");
    }
    IdentityProvider provider = new IdentityProvider(url, issuer, audience);
    provider
        .tryKeys()
        .ifPresent(
            failure ->
                terminal.note(
                    "Warning: --jwks gives no keys (%s). The provider's tokens get 503 until it does."
                        .formatted(CommandFailure.reason(failure))));
    return provider;
  }

  private static URL url(String text) {
    CommandFailure bad = CommandFailure.badInput("--jwks must be an https or http URL.");
    if (!text.matches("https?://[^/]+.*")) {
      throw bad;
    }
    try {
      return URI.create(text).toURL();
    } catch (MalformedURLException | IllegalArgumentException e) {
      throw bad;
    }
  }
}
