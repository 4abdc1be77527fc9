package io.hrvstream.cli;

import io.hrvstream.cli.internal.output.EntryPrinter;
import io.hrvstream.cli.internal.patients.LimitCheck;
import io.hrvstream.cli.internal.patients.PatientRegister;
import io.hrvstream.cli.internal.patients.PatientTopic;
import io.hrvstream.cli.internal.roster.Roster;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "import",
    description = {
      "Enrol or change the patients of a CSV file. If a row is bad, nothing changes.",
      "Columns: patient_id, status, time_zone, paused_until, devices, label.NAME and RULE.KEY.",
      "An empty cell removes the value. What has no column stays as it is."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream patient import roster.csv --dry-run",
      "  hrvstream patient import roster.csv"
    })
final class PatientImportCommand implements Callable<Integer> {
  @ParentCommand PatientCommand parent;

  @Parameters(paramLabel = "FILE", description = "The roster, or - for standard input.")
  Path file = Path.of("-");

  @Option(names = "--dry-run", description = "Print the entries that would be written.")
  boolean dryRun;

  @Option(names = "--yes", description = "Confirm the rows whose status is erased.")
  boolean mayErase;

  @Override
  public Integer call() throws InterruptedException {
    LimitCheck limits = parent.configure();
    Roster roster = new Roster(file, limits, parent.terminal()::note);
    PatientTopic topic = parent.topic(limits);
    topic.prepare();
    PatientRegister register = topic.readAll();
    Roster.Changes changes = roster.changesTo(register, mayErase);
    if (dryRun) {
      EntryPrinter printer = parent.format.entryPrinter(parent.parent.output());
      printer.begin();
      changes.entries().forEach(entry -> printer.print(entry.patientId(), entry, null));
      printer.finish();
    } else {
      topic.write(changes.entries(), register);
    }
    parent
        .terminal()
        .note(
            "%s %s: %,d new, %,d changed, %,d unchanged, %,d skipped."
                .formatted(
                    dryRun ? "Would import" : "Imported",
                    file,
                    changes.added(),
                    changes.entries().size() - changes.added(),
                    changes.unchanged(),
                    changes.skipped()));
    return ExitCode.OK;
  }
}
