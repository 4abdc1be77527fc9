package io.hrvstream.cli;

import io.hrvstream.cli.internal.output.EntryPrinter;
import io.hrvstream.cli.internal.patients.EntryEdit;
import io.hrvstream.cli.internal.patients.KnownPatient;
import io.hrvstream.cli.internal.patients.LimitCheck;
import io.hrvstream.cli.internal.patients.PatientRegister;
import io.hrvstream.cli.internal.patients.PatientTopic;
import io.hrvstream.clients.internal.console.Terminal;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParentCommand;

/** The commands that print patients' entries. */
final class PatientViews {
  private PatientViews() {}

  @Command(
      name = "show",
      description = "Print a patient's entry, as JSON unless --format is given.",
      footerHeading = "%nExamples:%n",
      footer = "  hrvstream patient show p-17")
  static final class Show extends PatientArgument implements Callable<Integer> {
    @Override
    public Integer call() throws InterruptedException {
      String id = patientId();
      LimitCheck limits = parent.configure();
      EntryPrinter printer = parent.format.singleEntryPrinter(parent.parent.output());
      PatientTopic topic = parent.topic(limits);
      topic.requireExisting();
      KnownPatient patient = topic.readOne(id).get(id);
      if (!patient.exists()) {
        throw EntryEdit.noEntry(id);
      }
      print(List.of(patient), printer, parent.terminal());
      return ExitCode.OK;
    }
  }

  @Command(
      name = "list",
      description = "Print every entry, and mark the patients whose last record is bad.",
      footerHeading = "%nExamples:%n",
      footer = {"  hrvstream patient list", "  hrvstream patient list --format csv > roster.csv"})
  static final class ListAll implements Callable<Integer> {
    @ParentCommand PatientCommand parent;

    @Override
    public Integer call() throws InterruptedException {
      LimitCheck limits = parent.configure();
      EntryPrinter printer = parent.format.entryPrinter(parent.parent.output());
      PatientTopic topic = parent.topic(limits);
      topic.requireExisting();
      PatientRegister register = topic.readAll();
      print(register.all(), printer, parent.terminal());
      if (register.recordsWithoutId() > 0) {
        parent
            .terminal()
            .note(
                "Warning: records whose key is no patient's id are ignored: %,d. 'hrvstream tail patients' names them."
                    .formatted(register.recordsWithoutId()));
      }
      return ExitCode.OK;
    }
  }

  private static void print(List<KnownPatient> patients, EntryPrinter printer, Terminal terminal) {
    printer.begin();
    patients.forEach(patient -> printer.print(patient.id(), patient.entry(), patient.problem()));
    printer.finish();
    long bad = patients.stream().filter(patient -> patient.problem() != null).count();
    if (bad > 0) {
      terminal.note(
          "Warning: the last record of %,d %s is bad: see 'problem'. The entry before it stands until Kafka compacts it away, so write a good one."
              .formatted(bad, bad == 1 ? "patient" : "patients"));
    }
  }
}
