package io.hrvstream.services.internal.gateway;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.function.DoubleSupplier;

/** The gateway's metrics. No label holds anything that a client chose. */
final class GatewayMetrics {
  private final PrometheusRegistry registry;
  private final Counter requests;
  private final Histogram seconds;
  private final Counter events;
  private final Counter rejections;

  GatewayMetrics(PrometheusRegistry registry) {
    this.registry = registry;
    requests = counter("requests", "Requests with beats that were answered.", "route", "status");
    events = counter("events", "Events that Kafka has taken.", "route");
    rejections = counter("rejected_events", "Events and packets not used.", "route", "reason");
    seconds =
        Histogram.builder()
            .name("hrv_gateway_request_seconds")
            .help("From a request's head to its answer.")
            .classicOnly()
            .withoutExemplars()
            .register(registry);
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder()
        .name("hrv_gateway_" + name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  void gauge(String name, String help, DoubleSupplier value) {
    GaugeWithCallback.builder()
        .name("hrv_gateway_" + name)
        .help(help)
        .callback(sample -> sample.call(value.getAsDouble()))
        .register(registry);
  }

  void answered(String route, int status, long nanos) {
    requests.labelValues(route, Integer.toString(status)).inc();
    seconds.observe(nanos / 1e9);
  }

  void countAccepted(String route, int count) {
    events.labelValues(route).inc(count);
  }

  void countRejected(String route, Upload upload) {
    upload.rejected().forEach(each -> rejections.labelValues(route, each.reason()).inc());
  }
}
