package io.hrvstream.cli.internal.output;

import io.hrvstream.clients.internal.kafka.Topic;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag of every command that prints records. */
public final class FormatOption {
  private static final Column PROFILE = Column.text("profile", 10);

  @Option(
      names = "--format",
      paramLabel = "table|csv|jsonl|fhir",
      description = "A table of a few fields (default), all fields in full, or FHIR Observations.")
  RecordPrinter.Format format = RecordPrinter.Format.TABLE;

  /** For windows whose profiles are known, and need a column only if there are several. */
  public RecordPrinter windowPrinter(int profiles, StandardOutput output) {
    return new RecordPrinter(
        format, Topic.WINDOWS, profiles > 1 ? List.of(PROFILE) : List.of(), output);
  }

  public RecordPrinter topicPrinter(Topic topic, StandardOutput output) {
    List<Column> identity =
        topic == Topic.WINDOWS ? List.of(PROFILE, Column.number("revision", 1, 0)) : List.of();
    return new RecordPrinter(format, topic, identity, output);
  }
}
