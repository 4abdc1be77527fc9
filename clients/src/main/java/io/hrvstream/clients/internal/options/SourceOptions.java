package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a job that reads the user's own Kafka: where that is, and how far to read. */
public final class SourceOptions {
  @Mixin KafkaOptions kafka;

  @Option(names = "--until-end", description = "Read what is there, emit all open windows, exit.")
  boolean untilEnd;

  /** Checks the flags, without a word to any server. */
  public JobSettings.Builder applyTo(JobSettings.Builder job) {
    try {
      return job.kafka(kafka.connection()).untilEnd(untilEnd);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(e);
    }
  }
}
