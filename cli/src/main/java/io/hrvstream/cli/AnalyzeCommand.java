package io.hrvstream.cli;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.cli.internal.files.AlertOption;
import io.hrvstream.cli.internal.files.DailyOptions;
import io.hrvstream.cli.internal.files.Export;
import io.hrvstream.cli.internal.files.ExportFolder;
import io.hrvstream.cli.internal.files.RecordingBatch;
import io.hrvstream.cli.internal.files.RecordingOptions;
import io.hrvstream.cli.internal.files.ReportOption;
import io.hrvstream.cli.internal.output.FormatOption;
import io.hrvstream.cli.internal.output.RecordPrinter;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.ProfileOptions;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.operators.internal.patient.ProfileWindow;
import io.hrvstream.operators.internal.patient.RecordedBeats;
import io.hrvstream.operators.internal.windows.WindowAnalyzer;
import io.hrvstream.recordings.Recording;
import io.hrvstream.schemas.WindowResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "analyze",
    description = {
      "Compute the windows of recordings, without Kafka or Flink.",
      "--window all takes each recording as one window."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream analyze night.txt",
      "  hrvstream analyze --window all --profile kubios --format csv recordings",
      "  hrvstream analyze night.txt --report night.html"
    })
final class AnalyzeCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings, folders of them, or - for standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Also write each window's beats, spectrum and time course there, as CSV.")
  @Nullable Path exportDir;

  @Mixin AlertOption alerts;
  @Mixin DailyOptions daily;
  @Mixin ReportOption report;
  @Mixin FormatOption format;
  @Mixin ConfigOption config;
  @Mixin ProfileOptions profileOptions;
  @Mixin RecordingOptions recordingOptions;

  @Override
  public Integer call() {
    config.apply();
    Terminal terminal = parent.terminal();
    List<Profile> profiles = profileOptions.forRecordings(config);
    daily.check(exportDir != null);
    alerts.refuseWith(daily.isWanted(), daily.flag());
    alerts.refuseWith(exportDir != null, "--export");
    alerts.refuseWith(profileOptions.wholeRecording(), "--window all");
    report.check(daily.isWanted() || alerts.wanted);
    RecordingBatch recordings = recordingOptions.batch(files, terminal, parent.verbose);
    if (!recordings.hasNext()) {
      return recordings.exitStatus();
    }
    if (daily.isWanted()) {
      daily.print(recordings, format.topicPrinter(daily.topic(), parent.output()), terminal);
      return recordings.exitStatus();
    }
    report.refuseSeveral(recordings);
    ExportFolder folder = exportDir == null ? null : ExportFolder.open(exportDir);
    ProfileOptions.explain(profiles, terminal);
    if (alerts.wanted) {
      alerts.print(
          recordings,
          daily.settings(profiles),
          config,
          format.topicPrinter(Topic.ALERTS, parent.output()));
      return recordings.exitStatus();
    }
    RecordPrinter printer = format.windowPrinter(profiles.size(), parent.output());
    BiConsumer<WindowResult, Analysis> print = (window, analysis) -> printer.print(window);
    while (recordings.hasNext()) {
      Recording recording = recordings.explain(recordings.next());
      report.begin(recording, daily);
      for (Profile profile : profiles) {
        var observer = report.observer(profile);
        if (folder == null) {
          analyze(recording, profile, observer.andThen(print));
        } else {
          try (Export export = folder.begin(recording.patientId(), profile.name())) {
            analyze(recording, profile, observer.andThen(export::add).andThen(print));
          }
        }
      }
      printer.flush();
    }
    printer.finish();
    report.finish(terminal);
    return recordings.exitStatus();
  }

  /** Gives the windows that lie within the recording and hold a beat, or else the whole of it. */
  private void analyze(
      Recording recording, Profile profile, BiConsumer<WindowResult, Analysis> observer) {
    AtomicLong given = new AtomicLong();
    if (!profileOptions.wholeRecording()) {
      RecordingResults.windows(
          profile,
          recording.patientId(),
          new RecordedBeats(recording.intervals(), recording.events()),
          recording.startMicros(),
          recording.endMicros(),
          window -> {
            observer.accept(window.result(), window.analysis());
            parent
                .terminal()
                .progress("%s: %,d windows", recording.patientId(), given.incrementAndGet());
          });
    }
    if (given.get() == 0) {
      ProfileWindow whole =
          new WindowAnalyzer(profile).whole(recording.patientId(), recording.intervals());
      observer.accept(whole.result(), whole.analysis());
    }
  }
}
