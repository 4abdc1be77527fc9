package io.hrvstream.cli.internal.output;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.internal.FhirResources;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/** Prints the records of one topic, a line each, after a heading if the format has one. */
public final class RecordPrinter {
  /** The forms of output. */
  enum Format {
    TABLE,
    CSV,
    JSONL,
    FHIR;

    void requireFor(Topic topic) {
      if (this == FHIR
          && !List.of(Topic.WINDOWS, Topic.DAILY, Topic.NIGHTLY, Topic.ALERTS).contains(topic)) {
        throw CommandFailure.badInput(
            "--format fhir is for windows, days, nights and alerts. Use table, csv or jsonl.");
      }
    }
  }

  private final Format format;
  private final Topic topic;
  private final List<Column> columns;
  private final StandardOutput output;
  private final RecordEncoder json = new RecordEncoder(Encoding.JSON);
  private boolean begun;

  /** Takes the fields that a table must show too, because rows would look alike without them. */
  RecordPrinter(Format format, Topic topic, List<Column> extraColumns, StandardOutput output) {
    format.requireFor(topic);
    this.format = format;
    this.topic = topic;
    this.columns = new ArrayList<>(TableColumns.of(topic));
    this.columns.addAll(1, extraColumns);
    this.output = output;
  }

  public void print(SpecificRecord record) {
    begin();
    output.println(
        switch (format) {
          case TABLE ->
              tableLine(
                  column -> column.cell(record.get(topic.schema().getField(column.field()).pos())));
          case CSV -> CsvLines.row(record);
          case FHIR ->
              FhirResources.of(record).stream()
                  .map(Terminal::escapedAsJson)
                  .collect(Collectors.joining("\n"));
          case JSONL ->
              Terminal.escapedAsJson(new String(json.encode(record), StandardCharsets.UTF_8));
        });
  }

  public void flush() {
    output.flush();
  }

  /** Ends the output, which has its heading even if there were no records. */
  public void finish() {
    begin();
    flush();
  }

  private void begin() {
    if (!begun && (format == Format.TABLE || format == Format.CSV)) {
      output.println(
          format == Format.CSV ? CsvLines.header(topic.schema()) : tableLine(Column::heading));
    }
    begun = true;
  }

  private String tableLine(Function<Column, String> cell) {
    return columns.stream().map(cell).collect(Collectors.joining("  ")).stripTrailing();
  }
}
