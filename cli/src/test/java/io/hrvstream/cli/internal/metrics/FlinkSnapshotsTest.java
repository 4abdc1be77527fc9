package io.hrvstream.cli.internal.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.web.internal.MetricsPage;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.util.Map;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.SimpleCounter;
import org.junit.jupiter.api.Test;

class FlinkSnapshotsTest {
  @Test
  void keepsTheReleasedNamesEscapesLabelsAndLeavesOutTextAndGaugesThatFail() throws IOException {
    Counter counter = new SimpleCounter();
    counter.inc(3);
    Gauge<Double> infinite = () -> Double.NEGATIVE_INFINITY;
    Gauge<String> path = () -> "/a/path";
    Gauge<Integer> failing =
        () -> {
          throw new IllegalArgumentException();
        };
    Map<Series, Metric> metrics =
        Map.of(
            new Series("hrv_windows", Map.of("profile", "a\"\\\n")),
            counter,
            new Series("flink_numRecordsIn", Map.of()),
            counter,
            new Series("flink_lag", Map.of()),
            infinite,
            new Series("flink_lag_total", Map.of()),
            infinite,
            new Series("flink_path", Map.of()),
            path,
            new Series("flink_pending", Map.of()),
            failing);
    PrometheusRegistry registry = new PrometheusRegistry();
    registry.register((MultiCollector) () -> FlinkSnapshots.of(metrics));

    assertThat(new String(new MetricsPage(registry).text(), UTF_8))
        .isEqualTo(
            """
            # TYPE flink_lag gauge
            flink_lag -Inf
            # TYPE flink_lag_total gauge
            flink_lag_total -Inf
            # TYPE flink_numRecordsIn gauge
            flink_numRecordsIn 3.0
            # TYPE hrv_windows_total counter
            hrv_windows_total{profile="a\\"\\\\\\n"} 3.0
            """);
  }
}
