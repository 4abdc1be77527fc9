package io.hrvstream.web.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** An answer: its status, its own headers and its body. */
public final class Reply {
  private static final String JSON_TYPE = "application/json";
  private static final Map<String, String> FILE_TYPES =
      Map.of(
          "html", "text/html",
          "js", "text/javascript",
          "css", "text/css",
          "svg", "image/svg+xml",
          "json", JSON_TYPE);
  private static final ObjectMapper JSON =
      new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  private final int status;
  private final Map<String, String> headers;
  private final byte[] body;

  private Reply(int status, Map<String, String> headers, byte[] body) {
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  /** Returns a body of text in UTF-8. */
  public static Reply of(int status, String type, byte[] body) {
    return new Reply(status, Map.of("Content-Type", type + "; charset=utf-8"), body);
  }

  /** Returns a value as JSON, with the names of its fields in snake case. */
  public static Reply json(int status, Object value) {
    return json(status, value, JSON);
  }

  /** Returns a value that needs a mapper of its own. */
  public static Reply json(int status, Object value, ObjectMapper mapper) {
    try {
      return of(status, JSON_TYPE, mapper.writeValueAsBytes(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file of a page from the class path, or refuses with 404. */
  public static Reply resource(String name) {
    String type = FILE_TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    if (type == null) {
      throw Refusal.notFound();
    }
    try (InputStream file = Reply.class.getResourceAsStream(name)) {
      if (file == null) {
        throw Refusal.notFound();
      }
      return of(200, type, file.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Reply seeOther(String location) {
    return new Reply(303, Map.of("Location", location), new byte[0]);
  }

  /** Returns this reply with one more header. */
  public Reply with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, more, body);
  }

  public Reply withStatus(int other) {
    return new Reply(other, headers, body);
  }

  public int status() {
    return status;
  }

  Future<Void> send(HttpServerResponse response) {
    headers.forEach(response::putHeader);
    return response.setStatusCode(status).end(Buffer.buffer(body));
  }
}
