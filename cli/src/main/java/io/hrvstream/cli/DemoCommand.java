package io.hrvstream.cli;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.cli.internal.demo.DemoEntries;
import io.hrvstream.cli.internal.demo.DemoSystem;
import io.hrvstream.cli.internal.files.RecordingOptions;
import io.hrvstream.cli.internal.flink.FlinkOptions;
import io.hrvstream.cli.internal.flink.FlinkSettings;
import io.hrvstream.cli.internal.output.FormatOption;
import io.hrvstream.cli.internal.output.RecordPrinter;
import io.hrvstream.cli.internal.publish.FleetOptions;
import io.hrvstream.cli.internal.publish.MergedRecordings;
import io.hrvstream.cli.internal.publish.PublishOptions;
import io.hrvstream.cli.internal.publish.Speed;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicNames;
import io.hrvstream.clients.internal.options.CheckpointIntervals;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.clients.internal.options.ProfileOptions;
import io.hrvstream.clients.internal.options.TimeOptions;
import io.hrvstream.clients.internal.options.TopicOptions;
import io.hrvstream.recordings.Recording;
import io.hrvstream.recordings.internal.simulation.DueEvent;
import io.hrvstream.recordings.internal.simulation.FleetKind;
import io.hrvstream.recordings.internal.simulation.Story;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "demo",
    description = "Run Kafka, Flink and a simulated fleet or recordings, in one process.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream demo",
      "  hrvstream demo --nights",
      "  hrvstream demo --patients 100 --minutes 60",
      "  hrvstream demo night.txt --format csv"
    })
final class DemoCommand implements Callable<Integer> {
  private static final int STEPS_OF_HISTORY = 3;

  @ParentCommand Hrvstream parent;

  @Parameters(
      paramLabel = "FILE",
      description = "Recordings to run at full speed. Without any, a fleet is simulated.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--nights", description = "Show a month of nights, with one wearer falling ill.")
  boolean nights;

  @Mixin FleetOptions fleet;
  @Mixin FormatOption format;
  @Mixin ConfigOption config;
  @Mixin ProfileOptions profileOptions;
  @Mixin RecordingOptions recordingOptions;
  @Mixin TimeOptions jobOptions;
  @Mixin FlinkOptions flinkOptions;
  @Mixin TopicOptions topics;

  @Override
  public Integer call() throws IOException, InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    List<Profile> profiles = profileOptions.forStream(config);
    JobSettings.Builder job = jobOptions.job(profiles, config);
    FlinkSettings flink = flinkOptions.settings(CheckpointIntervals.BRIEF);
    TopicNames names = topics.names();
    if (files.isEmpty() && recordingOptions.describeFiles()) {
      throw CommandFailure.badInput(
          "--unit, --sampling-rate, --column, --time-zone and --channel describe files. Name some, or leave these out.");
    }
    if (nights) {
      return showNights(job, profiles.get(0).name(), flink, names);
    }
    boolean live = files.isEmpty() && fleet.endless();
    Instant start =
        Objects.requireNonNullElse(
            recordingOptions.start,
            live ? Instant.now().minus(history(profiles)) : fleet.latestStart(Speed.MAX));
    Iterator<DueEvent> events = files.isEmpty() ? simulated(start) : recorded();
    ProfileOptions.explain(profiles, terminal);
    if (live) {
      terminal.note(
          "Simulating a fleet of %,d until Ctrl-C. Its windows follow in a few seconds."
              .formatted(fleet.patients()));
    }
    RecordPrinter printer = format.windowPrinter(profiles.size(), parent.output());
    DemoSystem.run(
        flink,
        names,
        terminal,
        system -> {
          if (live) {
            system.enrol(DemoEntries.of(events instanceof Story));
            system.showLive(
                job,
                profiles.get(0).name(),
                events,
                Topic.WINDOWS,
                record -> !((WindowResult) record).getWindowStart().isBefore(start),
                printer);
          } else {
            system.runToEnd(job, events, printer);
          }
        });
    return ExitCode.OK;
  }

  private int showNights(
      JobSettings.Builder job, String profile, FlinkSettings flink, TopicNames names)
      throws IOException, InterruptedException {
    if (!files.isEmpty() || recordingOptions.start != null) {
      throw CommandFailure.badInput(
          "--nights simulates the last month. For the nights of files, run analyze --nightly.");
    }
    Iterator<DueEvent> events = fleet.monthOfNights(Instant.now());
    // A night that the beats end in comes with the silence after them.
    job.timeRules(job.build().timeRules().withSilence(Duration.ofSeconds(3)));
    RecordPrinter printer = format.topicPrinter(Topic.NIGHTLY, parent.output());
    parent
        .terminal()
        .note(
            "Simulating a month of nights. On the dashboard, open sim-falls-ill. Ctrl-C ends it.");
    DemoSystem.run(
        flink,
        names,
        parent.terminal(),
        system -> system.showLive(job, profile, events, Topic.NIGHTLY, record -> true, printer));
    return ExitCode.OK;
  }

  private Iterator<DueEvent> simulated(Instant start) {
    Instant now = Instant.now();
    return fleet.suitsAStory()
            && recordingOptions.start == null
            && start.isAfter(now.minus(Story.PAST))
        ? fleet.story(FleetKind.MIXED, now)
        : fleet.events(FleetKind.MIXED, start, PublishOptions.USUAL_BEATS_PER_EVENT);
  }

  private Iterator<DueEvent> recorded() {
    if (fleet.anyGiven()) {
      throw CommandFailure.badInput(
          "--patients, --minutes, --seed and --fleet describe a simulated fleet. Leave out them or the files.");
    }
    List<Recording> recordings = recordingOptions.readDistinct(files, parent.terminal());
    return new MergedRecordings(recordings, PublishOptions.USUAL_BEATS_PER_EVENT);
  }

  /** Returns enough of the past to close a few whole windows of every profile. */
  private static Duration history(List<Profile> profiles) {
    return Duration.ofSeconds(
        profiles.stream()
            .map(Profile::grid)
            .mapToLong(grid -> grid.lengthSeconds() + (long) STEPS_OF_HISTORY * grid.stepSeconds())
            .max()
            .orElseThrow());
  }
}
