package io.hrvstream.cli.internal.metrics;

import io.hrvstream.jobs.internal.graph.HrvJob;
import io.hrvstream.jobs.internal.graph.StoreMetrics;
import io.hrvstream.services.internal.store.Store;
import io.hrvstream.services.internal.store.TableProgress;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** The metrics of the Flink in this process, for the terminal and for Prometheus. Thread-safe. */
public final class JobMetrics implements MetricReporter, MultiCollector {
  private static final String LOST_RECORDS = "hrv_lost_records";
  private static final String FAILED_COMMITS =
      "flink_taskmanager_job_task_operator_failedCommittables";
  private static final Set<String> LOSSES = Set.of(LOST_RECORDS, FAILED_COMMITS);

  /** Flink makes its reporters from text, so one is handed over by a key. */
  private static final Map<String, JobMetrics> WAITING = new ConcurrentHashMap<>();

  /** By name, because the terminal asks for a few of thousands several times a second. */
  private final Map<String, Map<Series, Metric>> live = new HashMap<>();

  /** A loss is still to be told if its task has ended since. */
  private final Map<Series, Long> endedLosses = new HashMap<>();

  /** Flink finds this through the service loader. */
  public static final class Factory implements MetricReporterFactory {
    @Override
    public MetricReporter createMetricReporter(Properties properties) {
      return Objects.requireNonNull(WAITING.remove(properties.getProperty("key")));
    }
  }

  /** Has the Flink that starts with a configuration report here. */
  public void attachTo(Configuration flink) {
    String key = "key-" + UUID.randomUUID();
    WAITING.put(key, this);
    flink.setString("metrics.reporter.hrvstream.factory.class", Factory.class.getName());
    flink.setString("metrics.reporter.hrvstream.key", key);
  }

  /** Adds the metrics of a store that runs in this process, outside Flink. */
  public void addStore(Store store, Map<String, String> labels) {
    for (TableProgress table : store.tables()) {
      Map<String, String> all = new HashMap<>(labels);
      all.put("table", table.table());
      StoreMetrics.of(
          table,
          (name, counter) -> add(new Series("hrv_" + name, all), counter),
          (name, gauge) -> add(new Series("hrv_" + name, all), gauge));
    }
  }

  /** Returns the topics that the job writes with the schema of an earlier release. */
  public Set<String> topicsOfOlderSchemas() {
    Set<String> topics = new TreeSet<>();
    named("hrv_" + HrvJob.OLDER_SCHEMA)
        .forEach(
            (series, metric) -> {
              if (metric instanceof Gauge<?> older && older.getValue().equals(1)) {
                topics.add(Objects.requireNonNull(series.labels().get("topic")));
              }
            });
    return topics;
  }

  /** Returns what a gauge of the job's shows in each subtask. */
  public List<Long> gauges(String name) {
    List<Long> values = new ArrayList<>();
    for (Metric metric : named("hrv_" + name).values()) {
      if (metric instanceof Gauge<?> gauge && gauge.getValue() instanceof Number value) {
        values.add(value.longValue());
      }
    }
    return values;
  }

  /** Adds a metric of the process, which belongs to no task. */
  public void add(String name, Metric metric) {
    add(new Series(name, Map.of()), metric);
  }

  /** Returns, by partition, how many records were deleted unread since this process began. */
  public Map<Integer, Long> lostRecords() {
    Map<Integer, Long> lost = new TreeMap<>();
    losses(LOST_RECORDS)
        .forEach(
            (series, count) ->
                lost.merge(
                    Integer.valueOf(Objects.requireNonNull(series.labels().get("partition"))),
                    count,
                    Long::sum));
    return lost;
  }

  /** Returns how many transactions Kafka has refused to commit since this process began. */
  public long failedCommits() {
    return losses(FAILED_COMMITS).values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public MetricSnapshots collect() {
    return FlinkSnapshots.of(current());
  }

  private synchronized Map<Series, Metric> current() {
    Map<Series, Metric> current = new HashMap<>();
    live.values().forEach(current::putAll);
    return current;
  }

  private synchronized Map<Series, Metric> named(String name) {
    return Map.copyOf(live.getOrDefault(name, Map.of()));
  }

  private synchronized Map<Series, Long> losses(String name) {
    Map<Series, Long> losses = new HashMap<>(endedLosses);
    named(name).forEach((series, metric) -> addLoss(losses, series, metric));
    losses.keySet().removeIf(series -> !series.name().equals(name));
    return losses;
  }

  private static void addLoss(Map<Series, Long> losses, Series series, Metric metric) {
    if (LOSSES.contains(series.name()) && metric instanceof Counter lost && lost.getCount() > 0) {
      losses.merge(series, lost.getCount(), Long::sum);
    }
  }

  private synchronized void add(Series series, Metric metric) {
    Metric replaced =
        live.computeIfAbsent(series.name(), unused -> new HashMap<>()).put(series, metric);
    if (replaced != null && !replaced.equals(metric)) {
      addLoss(endedLosses, series, replaced);
    }
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    add(Series.of(name, group), metric);
  }

  @Override
  public synchronized void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
    Series series = Series.of(name, group);
    Map<Series, Metric> named = live.get(series.name());
    if (named != null && named.remove(series, metric)) {
      addLoss(endedLosses, series, metric);
    }
  }

  @Override
  public void open(MetricConfig config) {
    // There is nothing to connect to.
  }

  @Override
  public void close() {
    // The losses are still read after Flink has stopped.
  }

  /** Adds a gauge that is 1 or 0. */
  public void addFlag(String name, BooleanSupplier flag) {
    add(name, (Gauge<Integer>) () -> flag.getAsBoolean() ? 1 : 0);
  }
}
