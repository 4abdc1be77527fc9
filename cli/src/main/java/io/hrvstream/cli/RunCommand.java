package io.hrvstream.cli;

import io.hrvstream.cli.internal.flink.FlinkSettings;
import io.hrvstream.cli.internal.flink.LocalJob;
import io.hrvstream.cli.internal.flink.StateDirectory;
import io.hrvstream.cli.internal.metrics.MetricsOptions;
import io.hrvstream.cli.internal.process.DiskSpace;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.TopicNames;
import io.hrvstream.clients.internal.options.CheckpointIntervals;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.clients.internal.options.ProfileOptions;
import io.hrvstream.clients.internal.options.SourceOptions;
import io.hrvstream.web.internal.WebServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.nio.file.Path;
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
  @ParentCommand Hrvstream parent;
  @Mixin SourceOptions source;
  @Mixin LocalJob job;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description =
          "Checkpoints, from which a restart resumes. Default: hrvstream-state, after any prefix but hrv-.")
  @Nullable Path stateDir;

  @Mixin MetricsOptions metricsOptions;

  @Mixin ConfigOption config;
  @Mixin ProfileOptions profileOptions;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    JobSettings.Builder builder =
        source.applyTo(job.settings(profileOptions.forStream(config), config));
    FlinkSettings flink = job.flinkSettings(CheckpointIntervals.USUAL);
    Path folder = stateDir == null ? usualStateDir(builder.build().kafka().topics()) : stateDir;
    PrometheusRegistry metrics = new PrometheusRegistry();
    WebServer endpoint = metricsOptions.serve(metrics, terminal);
    try (endpoint;
        StateDirectory state = StateDirectory.open(folder)) {
      Path log = LogFile.openIn(state.root(), terminal);
      job.run(builder, flink, new LocalJob.Place(state, log, metrics, terminal), stop -> {});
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
}
