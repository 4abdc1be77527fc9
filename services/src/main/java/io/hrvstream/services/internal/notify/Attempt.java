package io.hrvstream.services.internal.notify;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.net.ConnectException;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * How one request went.
 *
 * @param trouble a few words on why it failed, or null if it was answered with 2xx
 * @param retryAfter how long the receiver asks to be left alone, or zero
 */
record Attempt(@Nullable String trouble, Duration retryAfter) {
  /** A receiver that asks for more would keep an emergency waiting too long. */
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(5);

  static Attempt answered(HttpResponse<?> response) {
    if (response.statusCode() / 100 == 2) {
      return new Attempt(null, Duration.ZERO);
    }
    return new Attempt(
        "it answers " + response.statusCode(),
        retryAfter(response.headers().firstValue("Retry-After").orElse(""), Instant.now()));
  }

  static Attempt failed(Throwable failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    String trouble;
    if (cause instanceof TimeoutException) {
      trouble = "it does not answer within " + Endpoint.PATIENCE.toSeconds() + " s";
    } else if (cause instanceof ConnectException) {
      trouble = "no connection can be made";
    } else {
      trouble = CommandFailure.reason(cause);
    }
    return new Attempt(trouble, Duration.ZERO);
  }

  /** Reads a header of seconds or of a date, as RFC 9110 has them. Anything else is zero. */
  static Duration retryAfter(String header, Instant now) {
    Duration asked;
    try {
      asked =
          header.matches("\\d{1,15}")
              ? Duration.ofSeconds(Long.parseLong(header))
              : Duration.between(
                  now, ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME));
    } catch (DateTimeException e) {
      return Duration.ZERO;
    }
    if (asked.isNegative()) {
      return Duration.ZERO;
    }
    return asked.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : asked;
  }
}
