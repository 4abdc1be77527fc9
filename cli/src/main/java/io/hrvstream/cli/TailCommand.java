package io.hrvstream.cli;

import io.hrvstream.cli.internal.consume.TopicReader;
import io.hrvstream.cli.internal.output.FormatOption;
import io.hrvstream.cli.internal.output.RecordPrinter;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.KafkaOptions;
import io.hrvstream.clients.internal.options.RegistryOptions;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "tail",
    description = "Print a topic's committed records, and follow it.",
    footerHeading = "%nExamples:%n",
    footer = {"  hrvstream tail", "  hrvstream tail hrv-alerts --until-end --format jsonl"})
final class TailCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;

  @Parameters(
      arity = "0..1",
      paramLabel = "TOPIC",
      description = "A topic's name, or what follows its prefix, such as alerts. Default: windows.")
  @Nullable String topicName;

  @Mixin KafkaOptions kafka;
  @Mixin RegistryOptions registry;
  @Mixin FormatOption format;

  @Option(names = "--until-end", description = "Print what is committed now, and exit.")
  boolean untilEnd;

  @Mixin ConfigOption config;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Topic topic = topicName == null ? Topic.WINDOWS : kafka.connection().topics().find(topicName);
    LogFile.openForClient("tail", parent.terminal());
    RecordPrinter printer = format.topicPrinter(topic, parent.output());
    try (TopicReader reader =
        new TopicReader(kafka.connection(), registry.reachable(), topic, parent.terminal())) {
      StopSignal stop = StopSignal.install();
      if (untilEnd) {
        boolean complete = reader.readUpTo(reader.committedEnds(), printer::print, stop);
        printer.finish();
        if (!complete) {
          throw CommandFailure.failed("Stopped before the end, so the output is incomplete.");
        }
      } else {
        while (!stop.isRequested()) {
          reader.poll(printer::print);
          printer.flush();
        }
      }
    }
    return ExitCode.OK;
  }
}
