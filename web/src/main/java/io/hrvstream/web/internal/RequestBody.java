package io.hrvstream.web.internal;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.zip.GZIPInputStream;

/** Reads a request's body within limits on its size and on the time that it takes. */
public final class RequestBody {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private RequestBody() {}

  /**
   * Reads the body of a request that has just come or is paused. Fails with 408 or 413.
   *
   * @param arriving is told the size of each part before it is kept, and may throw a refusal
   */
  public static Future<byte[]> read(
      HttpServerRequest request, int mostBytes, IntConsumer arriving) {
    String declared = request.getHeader("Content-Length");
    if (declared != null && Long.parseLong(declared) > mostBytes) {
      return Future.failedFuture(tooLarge(mostBytes));
    }
    if (request.response().closed()) {
      return Future.failedFuture(cutShort());
    }
    Promise<byte[]> whole = Promise.promise();
    Buffer body = Buffer.buffer();
    request.handler(
        part -> {
          if (whole.future().isComplete()) {
            return;
          }
          try {
            if (body.length() + part.length() > mostBytes) {
              throw tooLarge(mostBytes);
            }
            arriving.accept(part.length());
            body.appendBuffer(part);
          } catch (Refusal refusal) {
            whole.tryFail(refusal);
          }
        });
    request.endHandler(ended -> whole.tryComplete(body.getBytes()));
    request.exceptionHandler(failure -> whole.tryFail(cutShort()));
    if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
      request.response().writeContinue();
    }
    request.resume();
    Vertx vertx = Vertx.currentContext().owner();
    long timer = vertx.setTimer(PATIENCE.toMillis(), fired -> whole.tryFail(tooSlow()));
    return whole
        .future()
        .andThen(
            done -> {
              vertx.cancelTimer(timer);
              // The handlers hold the body, and the request may outlast it by far.
              if (!request.isEnded()) {
                request.handler(null).endHandler(null);
              }
            });
  }

  /** Tells whether a body is gzipped, and refuses any other compression with 415. */
  public static boolean isGzipped(HttpServerRequest request, byte[] body) {
    String coding = request.getHeader("Content-Encoding");
    return switch (coding == null ? "identity" : coding.toLowerCase(Locale.ROOT)) {
      case "gzip", "x-gzip" -> true;
      case "identity" -> body.length > 1 && body[0] == 0x1f && body[1] == (byte) 0x8b;
      default -> throw new Refusal(415, "The body's Content-Encoding must be gzip, or absent.");
    };
  }

  /** Unzips a body, and refuses it with 413 as soon as it has grown past the limit. */
  public static byte[] unzip(byte[] zipped, int mostBytes) {
    byte[] body = unzipStart(zipped, mostBytes + 1);
    if (body.length > mostBytes) {
      throw tooLarge(mostBytes);
    }
    return body;
  }

  /** Returns the first bytes of a zipped body, or all if it has fewer. */
  public static byte[] unzipStart(byte[] zipped, int bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
      return in.readNBytes(bytes);
    } catch (IOException e) {
      throw new Refusal(400, "The body is not valid gzip, or is cut short.");
    }
  }

  private static Refusal tooLarge(int mostBytes) {
    return new Refusal(
        413,
        "The body is larger than %s bytes, as sent or unzipped. Send it in parts."
            .formatted(mostBytes));
  }

  private static Refusal tooSlow() {
    return new Refusal(
        408, "The body took more than %s s. Send it in parts.".formatted(PATIENCE.toSeconds()));
  }

  private static Refusal cutShort() {
    return new Refusal(400, "The body was cut short.");
  }
}
