package io.hrvstream.cli;

import io.hrvstream.cli.internal.files.RecordingOptions;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.publish.MergedRecordings;
import io.hrvstream.cli.internal.publish.PublishOptions;
import io.hrvstream.cli.internal.publish.Speed;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.recordings.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "replay",
    description = "Publish recordings to Kafka, in real time or faster.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream replay night.txt --speed max",
      "  hrvstream replay ride.fit --start now"
    })
final class ReplayCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings, folders of them, or - for standard input. They play side by side.")
  List<Path> files = new ArrayList<>();

  @Mixin PublishOptions publishing;
  @Mixin RecordingOptions recordingOptions;

  @Mixin ConfigOption config;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    int beatsPerEvent = publishing.beatsPerEvent();
    List<Recording> recordings = recordingOptions.readDistinct(files, terminal);
    MergedRecordings events = new MergedRecordings(recordings, beatsPerEvent);
    if (publishing.speed == null) {
      terminal.note("Publishing in real time. --speed max would publish everything at once.");
    }
    LogFile.openForClient("replay", terminal);
    if (!publishing.publish(events, 0, publishing.speedOr(Speed.REAL_TIME), terminal)) {
      throw CommandFailure.failed("Stopped before the end of the recordings.");
    }
    return ExitCode.OK;
  }
}
