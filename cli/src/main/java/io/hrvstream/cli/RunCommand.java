package io.hrvstream.cli;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.cli.internal.flink.BeatsTopicWatch;
import io.hrvstream.cli.internal.flink.EmbeddedFlink;
import io.hrvstream.cli.internal.flink.FlinkOptions;
import io.hrvstream.cli.internal.flink.FlinkSettings;
import io.hrvstream.cli.internal.flink.ResumeConditions;
import io.hrvstream.cli.internal.flink.RunningJob;
import io.hrvstream.cli.internal.flink.StateDirectory;
import io.hrvstream.cli.internal.metrics.MetricsEndpoint;
import io.hrvstream.cli.internal.metrics.MetricsOptions;
import io.hrvstream.cli.internal.process.DiskSpace;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicNames;
import io.hrvstream.clients.internal.options.CheckpointIntervals;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.clients.internal.options.ProfileOptions;
import io.hrvstream.clients.internal.options.StateBackend;
import io.hrvstream.clients.internal.options.StreamOptions;
import io.hrvstream.services.internal.store.Store;
import io.hrvstream.services.internal.store.StoreSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "run",
    description = "Run the job: beats in from hrv-beats, out to hrv-windows.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream run",
      "  hrvstream run --bootstrap-servers kafka-1:9092 --state-dir /var/lib/hrvstream",
      "  hrvstream run --until-end --profile standard,kubios --output-encoding json"
    })
final class RunCommand implements Callable<Integer> {
  private static final Duration LAST_ROWS = Duration.ofSeconds(10);

  /** A wearer without dropouts needs nearly this much, and an id that sent once far less. */
  private static final int HEAP_BYTES_A_PATIENT = 4096;

  @ParentCommand Hrvstream parent;
  @Mixin StreamOptions stream;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description =
          "Checkpoints, from which a restart resumes. Default: hrvstream-state, after any prefix but hrv-.")
  @Nullable Path stateDir;

  @Mixin MetricsOptions metricsOptions;
  @Mixin FlinkOptions flinkOptions;
  @Mixin ConfigOption config;
  @Mixin ProfileOptions profileOptions;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    List<Profile> profiles = profileOptions.forStream(config);
    JobSettings.Builder builder = stream.settings(profiles, config);
    JobSettings settings = builder.build();
    InetSocketAddress metricsAddress = metricsOptions.address();
    FlinkSettings flinkSettings = flinkOptions.settings(CheckpointIntervals.USUAL);
    Path folder = stateDir == null ? usualStateDir(settings.kafka().topics()) : stateDir;
    try (StateDirectory state = StateDirectory.open(folder)) {
      Path log = LogFile.openIn(state.root(), terminal);
      state.useBackend(flinkSettings.backend());
      boolean resumes = state.newestSnapshot().isPresent();
      ResumeConditions conditions =
          state.agree(
              conditions(settings, stream.prepare(resumes, terminal)),
              settings.kafka().nameOf(Topic.BEATS));
      state.recordSettings(profiles);
      builder.readsEntries(stream.prepareEntries(terminal));
      if (flinkSettings.backend() == StateBackend.HEAP) {
        builder.maxPatientsIfUnset(
            (int)
                Math.min(
                    Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / HEAP_BYTES_A_PATIENT));
      }
      stream.announce(profiles, resumes, terminal);
      StopSignal stop = StopSignal.install();
      StoreSettings storing = StoreSettings.of(settings);
      try (EmbeddedFlink flink = EmbeddedFlink.start(flinkSettings, state, log);
          BeatsTopicWatch topic =
              new BeatsTopicWatch(settings.kafka(), conditions.topicId(), terminal);
          MetricsEndpoint endpoint =
              metricsAddress == null
                  ? null
                  : MetricsEndpoint.start(metricsAddress, flink.metrics());
          Store store = storing == null ? null : Store.start(storing, terminal::note)) {
        flink.metrics().addFlag("hrv_broker_reachable", topic::isReachable);
        if (store != null) {
          flink.metrics().addStore(store, Map.of("job_name", settings.jobName()));
        }
        RunningJob job = flink.submit(builder.from(conditions.from()).build(), terminal);
        terminal.note("Flink's web UI is at %s. Its log is %s.".formatted(flink.webAddress(), log));
        if (endpoint != null) {
          terminal.note("Metrics are at " + endpoint.address() + ".");
        }
        boolean reachedEnd = job.watch(stop, topic);
        finish(job, reachedEnd, topic, terminal);
        boolean stored = store == null || awaitRows(store, reachedEnd, stop, terminal);
        if (settings.untilEnd() && !(reachedEnd && stored)) {
          throw CommandFailure.failed("Stopped before the end. Run again to go on from here.");
        }
        if (settings.untilEnd() && store != null) {
          store.requireErasuresDone();
        }
      }
    } catch (IOException e) {
      throw CommandFailure.failed(
          "The state directory %s cannot be used (%s).%s"
              .formatted(folder, CommandFailure.reason(e), DiskSpace.complaintIfFull(folder)),
          e);
    }
    return ExitCode.OK;
  }

  static Path usualStateDir(TopicNames topics) {
    return Path.of(topics.own("hrvstream-state"));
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
