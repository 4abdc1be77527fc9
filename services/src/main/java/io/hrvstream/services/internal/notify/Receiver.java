package io.hrvstream.services.internal.notify;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.hrvstream.schemas.Alert;
import java.net.http.HttpRequest;
import java.time.Instant;

/** A kind of service that takes alerts, at an address. */
public abstract sealed class Receiver permits Webhook, Alertmanager {
  static final ObjectMapper JSON = new ObjectMapper();

  /** Returns the request of one try. */
  abstract HttpRequest request(Delivery delivery, Instant now);

  /** Tells whether it forgets an open alert that is not sent again and again. */
  abstract boolean needsRefreshing();

  /** Returns the record by which it learns that an episode has ended. */
  abstract Alert clearing(Alert raised, Alert cleared);

  static HttpRequest.Builder post(Endpoint endpoint, String json) {
    return endpoint
        .request()
        .header("Content-Type", "application/json")
        .POST(HttpRequest.BodyPublishers.ofString(json));
  }
}
