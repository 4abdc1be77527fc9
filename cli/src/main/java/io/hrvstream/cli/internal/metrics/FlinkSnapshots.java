package io.hrvstream.cli.internal.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.Quantiles;
import io.prometheus.metrics.model.snapshots.SummarySnapshot;
import io.prometheus.metrics.model.snapshots.SummarySnapshot.SummaryDataPointSnapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.HistogramStatistics;
import org.apache.flink.metrics.Meter;
import org.apache.flink.metrics.Metric;
import org.jspecify.annotations.Nullable;

/** Turns Flink's metrics into those of the Prometheus client. */
final class FlinkSnapshots {
  private static final double[] QUANTILES = {0.5, 0.95, 0.99};

  private final Map<String, CounterSnapshot.Builder> counters = new HashMap<>();
  private final Map<String, GaugeSnapshot.Builder> gauges = new HashMap<>();
  private final Map<String, SummarySnapshot.Builder> summaries = new HashMap<>();

  private FlinkSnapshots() {}

  static MetricSnapshots of(Map<Series, Metric> metrics) {
    FlinkSnapshots families = new FlinkSnapshots();
    metrics.forEach(families::add);
    List<MetricSnapshot> all = new ArrayList<>();
    families.counters.forEach((name, family) -> all.add(family.name(name).build()));
    families.gauges.forEach((name, family) -> all.add(family.name(name).build()));
    families.summaries.forEach((name, family) -> all.add(family.name(name).build()));
    return new MetricSnapshots(all);
  }

  private void add(Series series, Metric metric) {
    String name = series.name();
    Labels.Builder pairs = Labels.builder();
    series.labels().forEach(pairs::label);
    Labels labels = pairs.build();
    if (metric instanceof Counter counter && name.startsWith("hrv_")) {
      counters
          .computeIfAbsent(name, unused -> CounterSnapshot.builder())
          .dataPoint(
              CounterDataPointSnapshot.builder()
                  .labels(labels)
                  .value((double) counter.getCount())
                  .build());
    } else if (metric instanceof Counter counter) {
      // As in Flink's own reporter. The name of a counter would gain _total.
      addGauge(name, labels, (double) counter.getCount());
    } else if (metric instanceof Meter meter) {
      addGauge(name, labels, meter.getRate());
    } else if (metric instanceof Histogram histogram) {
      addSummary(name, labels, histogram);
    } else if (metric instanceof Gauge<?> gauge && read(gauge) instanceof Number value) {
      addGauge(name, labels, value.doubleValue());
    }
  }

  /**
   * Some of Flink's gauges look into a task's state while it changes, and fail if caught midway.
   */
  private static @Nullable Object read(Gauge<?> gauge) {
    try {
      return gauge.getValue();
    } catch (RuntimeException e) {
      return null;
    }
  }

  private void addGauge(String name, Labels labels, double value) {
    gauges
        .computeIfAbsent(name, unused -> GaugeSnapshot.builder())
        .dataPoint(GaugeDataPointSnapshot.builder().labels(labels).value(value).build());
  }

  private void addSummary(String name, Labels labels, Histogram histogram) {
    HistogramStatistics statistics = histogram.getStatistics();
    Quantiles.Builder quantiles = Quantiles.builder();
    for (double quantile : QUANTILES) {
      quantiles.quantile(quantile, statistics.getQuantile(quantile));
    }
    summaries
        .computeIfAbsent(name, unused -> SummarySnapshot.builder())
        .dataPoint(
            SummaryDataPointSnapshot.builder()
                .labels(labels)
                .quantiles(quantiles.build())
                .count(histogram.getCount())
                .build());
  }
}
