package io.hrvstream.cli.internal.files;

import io.hrvstream.cli.internal.output.RecordPrinter;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.options.AlertSection;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.operators.internal.patient.RecordedBeats;
import io.hrvstream.recordings.Recording;
import picocli.CommandLine.Option;

/** The flag {@code analyze --alerts}. */
public final class AlertOption {
  @Option(
      names = "--alerts",
      description = "Print the alerts that the job would raise, not windows.")
  public boolean wanted;

  /** Refuses the flag beside one that asks for other output. */
  public void refuseWith(boolean given, String flag) {
    if (wanted && given) {
      throw CommandFailure.badInput(
          "--alerts does not go with " + flag + ". Leave one of them out.");
    }
  }

  public void print(
      RecordingBatch recordings, HrvSettings settings, ConfigOption config, RecordPrinter printer) {
    HrvSettings withRules = settings.withAlertRules(AlertSection.read(config, settings.profiles()));
    while (recordings.hasNext()) {
      Recording recording = recordings.explain(recordings.next());
      RecordingResults.alerts(
              withRules,
              recording.patientId(),
              new RecordedBeats(recording.intervals(), recording.events()))
          .forEach(printer::print);
      printer.flush();
    }
    printer.finish();
  }
}
