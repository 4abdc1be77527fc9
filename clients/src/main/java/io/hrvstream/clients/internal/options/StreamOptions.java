package io.hrvstream.clients.internal.options;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Encoding;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a job, whether Flink is embedded or a cluster. */
public final class StreamOptions {
  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "On fresh state, read what arrived from this time on. Default: all there is.")
  Instant from = Instant.EPOCH;

  @Option(
      names = "--output-encoding",
      paramLabel = "avro|json|confluent",
      description = "How results are written to Kafka. Default: avro.")
  Encoding outputEncoding = Encoding.AVRO;

  @Option(
      names = "--output-schema",
      paramLabel = "newest|RELEASE|FINGERPRINT",
      split = ",",
      description = "The schemas to write. Default: those written before, or else the newest.")
  List<String> outputSchemas = new ArrayList<>();

  @Option(
      names = "--fhir",
      description = "Also write the results as FHIR, to hrv-fhir and hrv-fhir-alerts.")
  boolean fhir;

  @Option(
      names = "--only-enrolled",
      description = "Reject the beats of patients who have no entry in hrv-patients.")
  boolean onlyEnrolled;

  @Option(
      names = "--max-patients",
      paramLabel = "N",
      description =
          "Past this many, a new patient needs an entry. Default: what the heap holds, or 10 million.")
  @Nullable Integer maxPatients;

  @Mixin RegistryOptions registry;
  @Mixin PostgresOptions postgres;

  @Option(
      names = "--job-name",
      paramLabel = "NAME",
      description =
          "Jobs that share a broker need different names. Default: hrvstream, after any prefix but hrv-.")
  @Nullable String jobName;

  @Mixin TimeOptions time;

  /** Checks the flags, without a word to any server. */
  public JobSettings.Builder settings(List<Profile> profiles, ConfigOption config) {
    if (from.isAfter(Instant.now())) {
      throw CommandFailure.badInput(
          "--from is in the future. Give the time at which the first beats to read arrived.");
    }
    try {
      JobSettings.Builder job =
          time.job(profiles, config)
              .wireFormat(registry.format(outputEncoding, outputSchemas))
              .fhir(fhir)
              .from(from)
              .onlyEnrolled(onlyEnrolled)
              .postgres(postgres.database());
      if (maxPatients != null) {
        job.maxPatientsIfUnset(maxPatients);
      }
      return jobName == null ? job : job.jobName(jobName);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(e);
    }
  }

  /**
   * Makes the tables and topics that are missing, and returns the id of the beats topic.
   *
   * @param inService whether this may be the restart of a job that people rely on for alerts
   */
  public String prepare(JobSettings job, boolean inService, Terminal terminal)
      throws InterruptedException {
    postgres.prepare(inService && !job.untilEnd(), terminal);
    try (KafkaTopics topics = new KafkaTopics(job.kafka())) {
      List<Topic> needed = new ArrayList<>(Topic.USUAL);
      if (fhir) {
        needed.add(Topic.FHIR);
      }
      List<String> created = topics.createMissing(needed);
      if (!created.isEmpty()) {
        terminal.note("Created " + String.join(", ", created) + ".");
      }
      topics.checkArrivalTimes(terminal);
      if (postgres.database() != null) {
        topics.checkReadable(List.of(Topic.WINDOWS, Topic.ALERTS, Topic.DAILY), terminal);
      }
      return topics.id(Topic.BEATS);
    }
  }

  /** Makes the patients topic if it is missing, and tells whether the job may read it. */
  public boolean prepareEntries(JobSettings job, Terminal terminal) throws InterruptedException {
    try (KafkaTopics topics = new KafkaTopics(job.kafka())) {
      String lack = topics.prepareOptional(Topic.PATIENTS).orElse(null);
      if (lack == null) {
        topics.checkCompacted(terminal);
      } else if (onlyEnrolled) {
        throw CommandFailure.failed(lack + " --only-enrolled needs it.");
      } else {
        terminal.note("Warning: patients' entries cannot be read. " + lack);
      }
      return lack == null;
    }
  }

  /**
   * Makes the topics of results that release 0.1.0 lacked. Returns those that cannot be written.
   */
  public Set<Topic> prepareNewerTopics(JobSettings job, Terminal terminal)
      throws InterruptedException {
    Set<Topic> lacking = EnumSet.noneOf(Topic.class);
    try (KafkaTopics topics = new KafkaTopics(job.kafka())) {
      for (Topic topic :
          fhir ? List.of(Topic.NIGHTLY, Topic.FHIR_ALERTS) : List.of(Topic.NIGHTLY)) {
        String lack = topics.prepareOptionalOutput(topic).orElse(null);
        if (lack != null) {
          lacking.add(topic);
          terminal.note(
              "Warning: the job runs without writing %s. %s"
                  .formatted(job.kafka().nameOf(topic), lack));
        }
      }
    }
    return lacking;
  }

  /** Says what the job is about to do. */
  public void announce(List<Profile> profiles, boolean resumes, Terminal terminal) {
    registry.warnIfUnreachable(terminal);
    ProfileOptions.explain(profiles, terminal);
    if (from.equals(Instant.EPOCH)) {
      return;
    }
    if (resumes) {
      terminal.note("--from is for a start without state. This one goes on where the job was.");
    } else {
      terminal.note(
          "Recomputing what arrived from %s on. Revisions restart at 0, and windows that begin before then may lack beats."
              .formatted(from));
      if (outputSchemas.isEmpty()) {
        terminal.note(
            "Warning: fresh state writes the newest schemas. If readers know only those of an earlier release, name it, as in --output-schema 0.1.0.");
      }
    }
  }
}
