package io.hrvstream.cli.internal.flink;

import io.hrvstream.analysis.series.internal.Durations;
import io.hrvstream.clients.internal.console.CommandFailure;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The settings with which a run writes its state. A run that resumes from it must keep to them.
 *
 * @param topicId Kafka's id of the beats topic, which a new topic of the same name does not share
 * @param from the arrival time at which the first run on this state began to read
 */
public record ResumeConditions(
    String jobName,
    String topicId,
    Duration longestWindow,
    Duration reorderAllowance,
    Instant from) {
  /** The value of {@code from} for state that began with the topic's oldest record. */
  static final Instant BEGINNING = Instant.EPOCH;

  /** Of the file. 0.1.0 wrote this version without saying so. */
  private static final int VERSION = 1;

  private static final String START_ANEW = "or give a new --state-dir and --from TIME to recompute";

  /**
   * Returns the conditions of a run that wants these and resumes from others, or refuses it.
   *
   * @param stored null for state that came without a record of them
   */
  ResumeConditions resuming(@Nullable ResumeConditions stored, String beatsTopic) {
    if (!from.equals(BEGINNING) && (stored == null || !from.equals(stored.from))) {
      throw CommandFailure.badInput(
          "--from needs fresh state, and this --state-dir has been used. Give a new one, or leave --from out to resume.");
    }
    if (stored == null) {
      return this;
    }
    if (!jobName.equals(stored.jobName)) {
      throw CommandFailure.badInput(
          "The state belongs to --job-name %s, whose open transactions a job of another name cannot finish. Keep that name, %s."
              .formatted(stored.jobName, START_ANEW));
    }
    if (!topicId.equals(stored.topicId)) {
      throw CommandFailure.badInput(
          "The state was read from another %s (topic id %s, not %s), so its offsets would skip beats. Check --bootstrap-servers and --topic-prefix, or give a new --state-dir."
              .formatted(beatsTopic, stored.topicId, topicId));
    }
    if (longestWindow.compareTo(stored.longestWindow) > 0) {
      throw CommandFailure.badInput(
          "The state holds beats for windows of up to %s, too few for one of %s. Keep --window within that, %s."
              .formatted(
                  Durations.format(stored.longestWindow),
                  Durations.format(longestWindow),
                  START_ANEW));
    }
    if (reorderAllowance.compareTo(stored.reorderAllowance) > 0) {
      throw CommandFailure.badInput(
          "The state has closed windows after %s that a --reorder-allowance of %s would hold open. Keep it within that, %s."
              .formatted(
                  Durations.format(stored.reorderAllowance),
                  Durations.format(reorderAllowance),
                  START_ANEW));
    }
    return new ResumeConditions(jobName, topicId, longestWindow, reorderAllowance, stored.from);
  }

  void write(Path file) throws IOException {
    Files.writeString(
        file,
        "version=%d\njob-name=%s\ntopic-id=%s\nlongest-window=%s\nreorder-allowance=%s\nfrom=%s\n"
            .formatted(VERSION, jobName, topicId, longestWindow, reorderAllowance, from),
        StandardOpenOption.CREATE_NEW,
        StandardOpenOption.SYNC);
  }

  static ResumeConditions read(Path file) {
    try {
      Properties terms = new Properties();
      terms.load(new StringReader(Files.readString(file)));
      int version = Integer.parseInt(terms.getProperty("version", "1").strip());
      if (version > VERSION) {
        throw CommandFailure.badInput(
            "%s has version %d, and this hrvstream reads up to %d. Use the newer release that wrote it."
                .formatted(file, version, VERSION));
      }
      return new ResumeConditions(
          required(terms, "job-name"),
          required(terms, "topic-id"),
          Duration.parse(required(terms, "longest-window")),
          Duration.parse(required(terms, "reorder-allowance")),
          Instant.parse(required(terms, "from")));
    } catch (IOException | IllegalArgumentException | DateTimeException e) {
      throw CommandFailure.failed(
          "%s is damaged (%s). Delete it to resume without a check of the settings."
              .formatted(file, CommandFailure.reason(e)),
          e);
    }
  }

  private static String required(Properties terms, String key) {
    String value = terms.getProperty(key);
    if (value == null) {
      throw new IllegalArgumentException("it lacks " + key);
    }
    return value.strip();
  }
}
