package io.hrvstream.services.internal.notify;

import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;

/** The metrics of {@code notify}. */
final class NotifyMetrics {
  private static final String PREFIX = "hrv_notify_";

  private final PrometheusRegistry registry;

  NotifyMetrics(PrometheusRegistry registry) {
    this.registry = registry;
  }

  void addReceivers(List<Outbox> outboxes) {
    counter(
        outboxes, "delivered", "Alerts and reminders that were taken.", Outbox.Counts::delivered);
    counter(outboxes, "failures", "Tries that failed.", Outbox.Counts::failures);
    gauge(outboxes, "undelivered", "Alerts that wait.", Outbox.Counts::undelivered);
    gauge(
        outboxes,
        "undelivered_age_seconds",
        "How long the oldest has waited in this process.",
        counts -> counts.oldest().toSeconds());
  }

  void addWatchdog(Watchdog watchdog) {
    GaugeWithCallback.builder()
        .name(PREFIX + "own_alert")
        .help("1 while notify has an alert of its own open.")
        .labelNames("rule")
        .callback(
            sample ->
                NotifySettings.OWN_RULES.forEach(
                    rule -> sample.call(watchdog.holds(rule) ? 1 : 0, rule)))
        .register(registry);
  }

  void addCounter(String name, String help, LongSupplier count) {
    CounterWithCallback.builder()
        .name(PREFIX + name)
        .help(help)
        .callback(sample -> sample.call((double) count.getAsLong()))
        .register(registry);
  }

  private void counter(
      List<Outbox> outboxes, String name, String help, ToLongFunction<Outbox.Counts> value) {
    CounterWithCallback.builder()
        .name(PREFIX + name)
        .help(help)
        .labelNames("receiver")
        .callback(
            sample ->
                outboxes.forEach(
                    each ->
                        sample.call(
                            (double) value.applyAsLong(each.counts()), each.route().name())))
        .register(registry);
  }

  private void gauge(
      List<Outbox> outboxes, String name, String help, ToLongFunction<Outbox.Counts> value) {
    GaugeWithCallback.builder()
        .name(PREFIX + name)
        .help(help)
        .labelNames("receiver")
        .callback(
            sample ->
                outboxes.forEach(
                    each ->
                        sample.call(
                            (double) value.applyAsLong(each.counts()), each.route().name())))
        .register(registry);
  }
}
