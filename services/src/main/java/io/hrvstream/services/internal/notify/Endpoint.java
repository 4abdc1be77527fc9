package io.hrvstream.services.internal.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An HTTP address that we call. It may hold secrets, so no message ever quotes it. */
public final class Endpoint {
  /** For the whole exchange. */
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final Pattern FORM = Pattern.compile("(https?://)(?:([^/?#]*)@)?([^@].*)");
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();

  private final URI address;
  private final @Nullable String login;

  private Endpoint(URI address, @Nullable String login) {
    this.address = address;
    this.login = login;
  }

  /**
   * Reads a URL. A login before its host is sent by basic authentication.
   *
   * @throws IllegalArgumentException with a sentence that begins with the setting's name
   */
  public static Endpoint of(String setting, String url) {
    Matcher parts = FORM.matcher(url);
    try {
      if (parts.matches()) {
        URI address = URI.create(parts.group(1) + parts.group(3));
        String login = parts.group(2);
        HttpRequest.newBuilder(address);
        return new Endpoint(
            address, login == null ? null : URLDecoder.decode(login.replace("+", "%2B"), UTF_8));
      }
    } catch (IllegalArgumentException e) {
      // Its message would quote the URL.
    }
    throw new IllegalArgumentException(setting + " must be an http or https URL, without spaces.");
  }

  /** Returns this endpoint with a path at its end, unless that is there already. */
  Endpoint endingWith(String path) {
    String text = address.toString().replaceFirst("/+$", "");
    return new Endpoint(URI.create(text.endsWith(path) ? text : text + path), login);
  }

  /** Returns a few letters that tell this address from others, and do not give it away. */
  public String fingerprint() {
    return Digests.hex(address.toString(), 4);
  }

  HttpRequest.Builder request() {
    HttpRequest.Builder request = HttpRequest.newBuilder(address).header("User-Agent", "hrvstream");
    return login == null
        ? request
        : request.header(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
  }

  /** Sends a request, follows no redirect, and always completes in time. */
  static CompletableFuture<Attempt> send(HttpRequest request) {
    CompletableFuture<HttpResponse<Void>> exchange =
        HTTP.sendAsync(request, HttpResponse.BodyHandlers.discarding());
    return exchange
        .copy()
        .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .handleAsync(
            (response, failure) -> {
              exchange.cancel(true);
              return failure == null ? Attempt.answered(response) : Attempt.failed(failure);
            });
  }
}
