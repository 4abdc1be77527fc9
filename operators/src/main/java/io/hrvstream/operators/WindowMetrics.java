package io.hrvstream.operators;

import io.hrvstream.operators.internal.timeline.Outcome;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.WindowResult;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;

/** Accounts for what one subtask did with its events. Holds no patient's id and no beat. */
final class WindowMetrics {
  private static final int DELAY_SAMPLES = 1024;

  private final MetricGroup group;
  private final Counter beats;
  private final Counter repeats;
  private final Counter repeatedEvents;
  private final Counter revisions;
  private final Counter erased;
  private final Histogram delayMillis;
  private final RejectionCounters rejections;
  private final Map<String, Map<String, Counter>> windows = new HashMap<>();
  private final Map<String, Counter> alerts = new HashMap<>();

  WindowMetrics(MetricGroup operator) {
    group = operator.addGroup("hrv");
    rejections = new RejectionCounters(group);
    beats = group.counter("beats");
    repeats = group.counter("repeats");
    repeatedEvents = group.counter("repeated_events");
    revisions = group.counter("revisions");
    erased = group.counter("erased_events");
    delayMillis = group.histogram("delay_ms", new DescriptiveStatisticsHistogram(DELAY_SAMPLES));
  }

  void took(Outcome outcome) {
    beats.inc(outcome.used());
    repeats.inc(outcome.repeated());
    if (outcome.used() == 0 && outcome.refused() == 0) {
      repeatedEvents.inc();
    }
  }

  void gauge(String name, LongSupplier value) {
    group.gauge(name, value::getAsLong);
  }

  void droppedErased() {
    erased.inc();
  }

  void rejected(RejectedEvent event) {
    rejections.count(event);
  }

  /** Notes a result, and the arrival time of the event or the silence that caused it. */
  void emitted(WindowResult result, long arrivalMillis) {
    windows
        .computeIfAbsent(result.getProfile(), profile -> new HashMap<>())
        .computeIfAbsent(
            result.getQuality(),
            quality ->
                group
                    .addGroup("profile", result.getProfile())
                    .addGroup("quality", quality)
                    .counter("windows"))
        .inc();
    if (result.getRevision() > 0) {
      revisions.inc();
    }
    delayMillis.update(Math.max(0, System.currentTimeMillis() - arrivalMillis));
  }

  void alerted(Alert alert) {
    if (alert.getState().equals("raised")) {
      alerts
          .computeIfAbsent(alert.getRule(), rule -> group.addGroup("rule", rule).counter("alerts"))
          .inc();
    }
  }
}
