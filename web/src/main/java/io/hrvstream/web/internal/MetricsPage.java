package io.hrvstream.web.internal;

import io.prometheus.metrics.config.EscapingScheme;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** The route {@code /metrics}, in Prometheus's text format. */
public final class MetricsPage implements WebServer.Routes {
  /** Its address below the server's root. */
  public static final String NAME = "metrics";

  private final PrometheusRegistry registry;

  public MetricsPage(PrometheusRegistry registry) {
    this.registry = registry;
  }

  @Override
  public Future<Reply> answer(HttpServerRequest request) {
    if (!String.valueOf(request.path()).startsWith("/" + NAME)) {
      throw Refusal.notFound();
    }
    if (!request.method().equals(HttpMethod.GET)) {
      throw Refusal.wrongMethod("GET");
    }
    return WebServer.onWorker(() -> Reply.of(200, "text/plain; version=0.0.4", text()));
  }

  /** Returns the page in UTF-8. */
  public byte[] text() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create()
        .write(text, registry.scrape(), EscapingScheme.UNDERSCORE_ESCAPING);
    return text.toByteArray();
  }
}
