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
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.jobs.internal.console.CommandFailure;
import io.hrvstream.jobs.internal.console.Terminal;
import io.hrvstream.jobs.internal.graph.JobSettings;
import io.hrvstream.jobs.internal.options.CheckpointIntervals;
import io.hrvstream.jobs.internal.options.ConfigOption;
import io.hrvstream.jobs.internal.options.ProfileOptions;
import io.hrvstream.jobs.internal.options.StreamOptions;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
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
  @ParentCommand Hrvstream parent;
  @Mixin StreamOptions stream;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Checkpoints, from which a restart resumes. Default: ${DEFAULT-VALUE}.")
  Path stateDir = Path.of("hrvstream-state");

  @Mixin MetricsOptions metricsOptions;
  @Mixin FlinkOptions flinkOptions;
  @Mixin ConfigOption config;
  @Mixin ProfileOptions profileOptions;

  @Override
  public Integer call() throws IOException, InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    List<Profile> profiles = profileOptions.forStream(config);
    JobSettings.Builder builder = stream.settings(profiles, config);
    JobSettings settings = builder.build();
    InetSocketAddress metricsAddress = metricsOptions.address();
    FlinkSettings flinkSettings = flinkOptions.settings(CheckpointIntervals.USUAL);
    try (StateDirectory state = StateDirectory.open(stateDir)) {
      Path log = LogFile.openIn(state.root());
      state.useBackend(flinkSettings.backend());
      ResumeConditions terms = state.agree(terms(settings, stream.prepare(terminal)));
      state.recordSettings(profiles);
      stream.announce(profiles, state.newestSnapshot().isPresent(), terminal);
      StopSignal stop = StopSignal.install();
      try (EmbeddedFlink flink = EmbeddedFlink.start(flinkSettings, state, log);
          BeatsTopicWatch topic =
              new BeatsTopicWatch(stream.connection(), terms.topicId(), terminal);
          MetricsEndpoint endpoint =
              metricsAddress == null
                  ? null
                  : MetricsEndpoint.start(metricsAddress, flink.metrics())) {
        flink.metrics().addFlag("hrv_broker_reachable", topic::isReachable);
        RunningJob job = flink.submit(builder.from(terms.from()).build(), terminal);
        terminal.note("Flink's web UI is at %s. Its log is %s.".formatted(flink.webAddress(), log));
        if (endpoint != null) {
          terminal.note("Metrics are at " + endpoint.address() + ".");
        }
        boolean reachedEnd = job.watch(stop, topic);
        finish(job, reachedEnd, topic, terminal);
        if (settings.untilEnd() && !reachedEnd) {
          throw CommandFailure.failed("Stopped before the end. Run again to go on from here.");
        }
      }
    }
    return ExitCode.OK;
  }

  private void finish(RunningJob job, boolean reachedEnd, BeatsTopicWatch topic, Terminal terminal)
      throws IOException, InterruptedException {
    if (!reachedEnd && !topic.isReachable()) {
      throw CommandFailure.failed(
          "Stopped without a savepoint, which needs Kafka. Run again to resume from the last checkpoint.");
    }
    if (!reachedEnd && stream.awaitsPostgres()) {
      throw CommandFailure.failed(
          "Stopped without a savepoint, which needs PostgreSQL. Run again to resume from the last checkpoint.");
    }
    if (!reachedEnd) {
      terminal.note(
          "Taking a savepoint. Another Ctrl-C leaves at once: then run again within 15 minutes.");
    }
    terminal.note("Stopped with the savepoint " + job.stopWithSavepoint() + ".");
  }

  private static ResumeConditions terms(JobSettings settings, String topicId) {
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
