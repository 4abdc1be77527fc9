package io.hrvstream.cli.internal.files;

import io.hrvstream.cli.internal.output.RecordPrinter;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.options.DayZoneOption;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.operators.internal.patient.RecordedBeats;
import io.hrvstream.recordings.Recording;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags with which {@code analyze} prints days. */
public final class DailyOptions {
  @Option(names = "--daily", description = "Print a summary of each day instead of the windows.")
  public boolean wanted;

  @Mixin DayZoneOption dayZone;

  /** Refuses a wrong zone before any file is read. */
  public void check(boolean otherOutput) {
    dayZone.zone();
    if (wanted && otherOutput) {
      throw CommandFailure.badInput(
          "--daily gives days alone. Run it without --export or --alerts.");
    }
  }

  public void print(RecordingBatch recordings, RecordPrinter printer) {
    while (recordings.hasNext()) {
      Recording recording = recordings.explain(recordings.next());
      RecordingResults.days(
              dayZone.zone(),
              recording.patientId(),
              new RecordedBeats(recording.intervals(), recording.events()))
          .forEach(printer::print);
    }
    printer.finish();
  }
}
