package io.hrvstream.cli.internal.flink;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.clients.internal.options.StateBackend;
import io.hrvstream.clients.internal.options.StreamOptions;
import io.hrvstream.services.internal.store.Store;
import io.hrvstream.services.internal.store.StoreSettings;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/**
 * Runs the job on the embedded Flink, from its last state to its next. It holds the job's flags.
 */
public final class LocalJob {
  private static final Duration LAST_ROWS = Duration.ofSeconds(10);

  /** A wearer without dropouts needs nearly this much, and an id that sent once far less. */
  private static final int HEAP_BYTES_A_PATIENT = 4096;

  @Mixin StreamOptions stream;
  @Mixin FlinkOptions flinkOptions;

  /** What the process gives the job. */
  public record Place(
      StateDirectory state, Path log, PrometheusRegistry metrics, Terminal terminal) {}

  /** Checks the job's flags. The caller adds where Kafka is. */
  public JobSettings.Builder settings(List<Profile> profiles, ConfigOption config) {
    return stream.settings(profiles, config);
  }

  /** Checks Flink's flags. */
  public FlinkSettings flinkSettings(Duration usualCheckpointInterval) {
    return flinkOptions.settings(usualCheckpointInterval);
  }

  /**
   * Runs until the end of the beats or until Ctrl-C, and stops with a savepoint.
   *
   * @param submitted is given the signal that stops it, once Flink has the job
   */
  public void run(
      JobSettings.Builder builder,
      FlinkSettings flinkSettings,
      Place place,
      Consumer<StopSignal> submitted)
      throws IOException, InterruptedException {
    Terminal terminal = place.terminal;
    ResumeConditions conditions = prepare(builder, flinkSettings.backend(), place);
    JobSettings settings = builder.from(conditions.from()).build();
    StopSignal stop = StopSignal.install();
    StoreSettings storing = StoreSettings.of(settings);
    try (EmbeddedFlink flink = EmbeddedFlink.start(flinkSettings, place.state, place.log);
        BeatsTopicWatch topic =
            new BeatsTopicWatch(settings.kafka(), conditions.topicId(), terminal);
        Store store = storing == null ? null : Store.start(storing, terminal::note)) {
      flink.metrics().addFlag("hrv_broker_reachable", topic::isReachable);
      if (store != null) {
        flink.metrics().addStore(store, Map.of("job_name", settings.jobName()));
      }
      place.metrics.register(flink.metrics());
      RunningJob job = flink.submit(settings, terminal);
      terminal.note(
          "Flink's web UI is at %s. Its log is %s.".formatted(flink.webAddress(), place.log));
      submitted.accept(stop);
      boolean reachedEnd = job.watch(stop, topic);
      finish(job, reachedEnd, topic, terminal);
      stop.requireAskedFor();
      boolean stored = store == null || awaitRows(store, reachedEnd, stop, terminal);
      if (settings.untilEnd() && !(reachedEnd && stored)) {
        throw CommandFailure.failed("Stopped before the end. Run again to go on from here.");
      }
      if (settings.untilEnd() && store != null) {
        store.requireErasuresDone();
      }
    }
  }

  /**
   * Makes topics and tables, checks that the state can serve this run, and completes the settings.
   */
  private ResumeConditions prepare(JobSettings.Builder builder, StateBackend backend, Place place)
      throws IOException, InterruptedException {
    JobSettings settings = builder.build();
    StateDirectory state = place.state;
    state.useBackend(backend);
    boolean resumes = state.newestSnapshot().isPresent();
    ResumeConditions conditions =
        state.agree(
            conditions(settings, stream.prepare(settings, resumes, place.terminal)),
            settings.kafka().nameOf(Topic.BEATS));
    state.recordSettings(settings.profiles());
    builder.readsEntries(stream.prepareEntries(settings, place.terminal));
    builder.without(stream.prepareNewerTopics(settings, place.terminal));
    if (backend == StateBackend.HEAP) {
      builder.maxPatientsIfUnset(
          (int)
              Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / HEAP_BYTES_A_PATIENT));
    }
    stream.announce(settings.profiles(), resumes, place.terminal);
    return conditions;
  }

  private static void finish(
      RunningJob job, boolean reachedEnd, BeatsTopicWatch topic, Terminal terminal)
      throws IOException, InterruptedException {
    if (!reachedEnd && !topic.isReachable()) {
      throw CommandFailure.failed(
          "Stopped without a savepoint, which needs Kafka. Run again to resume from the last checkpoint.");
    }
    if (!reachedEnd) {
      terminal.note(
          "Taking a savepoint. Another Ctrl-C leaves at once: then run again within 15 minutes.");
    }
    terminal.note("Stopped with the savepoint " + job.stopWithSavepoint() + ".");
  }

  /** At the end of the topic this waits for every row. After Ctrl-C, only for a moment. */
  private static boolean awaitRows(
      Store store, boolean reachedEnd, StopSignal stop, Terminal terminal)
      throws InterruptedException {
    long deadline = System.nanoTime() + LAST_ROWS.toNanos();
    boolean stored =
        store.awaitRows(
            true,
            () -> {
              terminal.progress("Writing the last rows: %,d records so far", store.written());
              return reachedEnd
                  ? stop.isRequested()
                  : store.isWaiting() || System.nanoTime() - deadline > 0;
            });
    if (!stored) {
      terminal.note("Some results have no row yet. The next start writes them.");
    }
    return stored;
  }

  private static ResumeConditions conditions(JobSettings settings, String topicId) {
    int longestSeconds =
        settings.profiles().stream().mapToInt(p -> p.grid().lengthSeconds()).max().orElseThrow();
    return new ResumeConditions(
        settings.jobName(),
        topicId,
        Duration.ofSeconds(longestSeconds),
        settings.timeRules().reorderAllowance(),
        settings.from());
  }
}
