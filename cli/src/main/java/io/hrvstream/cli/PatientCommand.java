package io.hrvstream.cli;

import io.hrvstream.cli.internal.output.FormatOption;
import io.hrvstream.cli.internal.patients.EntryEdit;
import io.hrvstream.cli.internal.patients.KnownPatient;
import io.hrvstream.cli.internal.patients.LimitCheck;
import io.hrvstream.cli.internal.patients.PatientRegister;
import io.hrvstream.cli.internal.patients.PatientTopic;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.AlertSection;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.KafkaOptions;
import io.hrvstream.clients.internal.options.RegistryOptions;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.schemas.internal.Enrolment;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/**
 * Holds the flags that the patient commands share. A settings file fills only these, so its {@code
 * time-zone}, which is meant for recordings, never becomes a patient's.
 */
@Command(
    name = "patient",
    description = "Enrol patients, set their own limits, and pause, discharge or erase them.",
    synopsisSubcommandLabel = "COMMAND",
    modelTransformer = PatientCommand.SharedFlags.class,
    subcommands = {
      PatientEdits.Set.class,
      PatientEdits.Pause.class,
      PatientEdits.Resume.class,
      PatientEdits.Discharge.class,
      PatientEdits.Erase.class,
      PatientViews.Show.class,
      PatientViews.ListAll.class,
      PatientImportCommand.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream patient set p-17 --time-zone America/Chicago --alert low_heart_rate.below=35",
      "  hrvstream patient pause p-17 --for 2d",
      "  hrvstream patient import roster.csv"
    })
final class PatientCommand {
  @ParentCommand Hrvstream parent;
  @Spec CommandSpec spec;

  @Mixin KafkaOptions kafka;
  @Mixin RegistryOptions registry;

  @Option(
      names = "--encoding",
      paramLabel = "avro|json|confluent",
      description = "How entries are written. Default: avro.")
  Encoding encoding = Encoding.AVRO;

  @Mixin FormatOption format;
  @Mixin ConfigOption config;

  /** Lets the flags stand after the subcommand too, which a mixin cannot declare for one user. */
  static final class SharedFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (OptionSpec flag : List.copyOf(command.options())) {
        if (flag.scopeType() == ScopeType.LOCAL) {
          command.remove(flag);
          command.addOption(flag.toBuilder().scopeType(ScopeType.INHERIT).build());
        }
      }
      return command;
    }
  }

  Terminal terminal() {
    return parent.terminal();
  }

  /** Applies the settings file, and returns the check of its alert rules. */
  LimitCheck configure() {
    refuseSplitLists();
    config.apply();
    return new LimitCheck(AlertSection.readForAnyProfile(config));
  }

  /** Picocli would drop the values before the subcommand, and they may turn on TLS. */
  private void refuseSplitLists() {
    ParseResult typed = spec.commandLine().getParseResult();
    for (OptionSpec flag : typed.matchedOptions()) {
      if (flag.isMultiValue() && typed.subcommand().hasMatchedOption(flag.longestName())) {
        throw CommandFailure.badInput(
            flag.longestName()
                + " is both before and after the subcommand. Put them all after it.");
      }
    }
  }

  PatientTopic topic(LimitCheck limits) {
    WireFormat wireFormat = registry.format(encoding, List.of());
    KafkaConnection connection = kafka.connection();
    LogFile.openForClient("patient", terminal());
    registry.reachable();
    return new PatientTopic(connection, wireFormat, limits, terminal());
  }

  /** Changes one patient's entry, says what came of it, and returns the entry. */
  Enrolment edit(String patientId, EntryEdit edit) throws InterruptedException {
    LimitCheck limits = configure();
    PatientTopic topic = topic(limits);
    topic.prepare();
    PatientRegister register = topic.readOne(patientId);
    KnownPatient patient = register.get(patientId);
    Enrolment entry = edit.checked(patient, limits);
    Instant end = entry.pausedUntil();
    String status = entry.status().code() + (end == null ? "" : " until " + end);
    if (patient.alreadyHas(entry)) {
      terminal().note("Nothing to change: %s is %s.".formatted(patientId, status));
      return entry;
    }
    topic.write(List.of(entry), register);
    if (patient.problem() != null) {
      terminal().note("This replaces a bad record. " + patient.problem());
    }
    terminal()
        .note(
            "%s entry: %s is %s."
                .formatted(patient.exists() ? "Changed the" : "Made a new", patientId, status));
    return entry;
  }
}
