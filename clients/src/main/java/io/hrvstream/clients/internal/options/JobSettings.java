package io.hrvstream.clients.internal.options;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.daily.NightHours;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.WireFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the job is to do. Checkpoints, state and parallelism belong to Flink's configuration. */
public final class JobSettings {
  private final KafkaConnection kafka;
  private final HrvSettings analysis;
  private final WireFormat wireFormat;
  private final String jobName;
  private final boolean untilEnd;
  private final boolean fhir;
  private final boolean readsEntries;
  private final Set<Topic> leftOut;
  private final Instant from;
  private final @Nullable PostgresDatabase postgres;

  private JobSettings(Builder builder) {
    kafka = builder.kafka;
    HrvSettings given =
        HrvSettings.of(builder.profiles)
            .withTimeRules(builder.timeRules)
            .withAlertRules(builder.alertRules)
            .withDayZone(builder.dayZone)
            .withNightHours(builder.nightHours.from(), builder.nightHours.to())
            .withOnlyEnrolled(builder.onlyEnrolled);
    analysis = builder.maxPatients == null ? given : given.withMaxPatients(builder.maxPatients);
    readsEntries = builder.readsEntries;
    leftOut = builder.leftOut;
    wireFormat = builder.wireFormat;
    jobName = Objects.requireNonNullElse(builder.jobName, kafka.topics().own("hrvstream"));
    untilEnd = builder.untilEnd;
    fhir = builder.fhir;
    from = builder.from;
    postgres = builder.postgres;
  }

  public static Builder builder() {
    return new Builder();
  }

  public KafkaConnection kafka() {
    return kafka;
  }

  public List<Profile> profiles() {
    return analysis.profiles();
  }

  public String jobName() {
    return jobName;
  }

  public boolean untilEnd() {
    return untilEnd;
  }

  public boolean fhir() {
    return fhir;
  }

  public boolean readsEntries() {
    return readsEntries;
  }

  /** Tells whether the job writes a topic of results, or must go without it. */
  public boolean writes(Topic topic) {
    return !leftOut.contains(topic);
  }

  public Instant from() {
    return from;
  }

  public @Nullable PostgresDatabase postgres() {
    return postgres;
  }

  public TimeRules timeRules() {
    return analysis.timeRules();
  }

  public HrvSettings analysis() {
    return analysis;
  }

  public EntryLimits entryLimits() {
    return EntryLimits.under(analysis.alertRules());
  }

  public WireFormat wireFormat() {
    return wireFormat;
  }

  /** Returns a client's properties: its defaults, overridden by the user's. */
  public Properties clientProperties(Map<String, Object> defaults) {
    Properties properties = new Properties();
    properties.putAll(kafka.clientSettings(defaults));
    return properties;
  }

  /** Checks each setting as it is given. What is not given keeps the default that is named. */
  public static final class Builder {
    private KafkaConnection kafka = new KafkaConnection("localhost:9092");
    private List<Profile> profiles = List.of(Profile.named("standard"));
    private TimeRules timeRules = TimeRules.defaults();
    private AlertRules alertRules = AlertRules.defaults();
    private ZoneId dayZone = ZoneOffset.UTC;
    private NightHours nightHours = NightHours.USUAL;
    private Set<Topic> leftOut = Set.of();
    private WireFormat wireFormat = WireFormat.of(Encoding.AVRO);
    private @Nullable String jobName;
    private boolean untilEnd;
    private boolean fhir;
    private boolean readsEntries;
    private boolean onlyEnrolled;
    private @Nullable Integer maxPatients;
    private Instant from = Instant.EPOCH;
    private @Nullable PostgresDatabase postgres;

    private Builder() {}

    /** Sets the brokers, the properties of every client, and the topics: {@code localhost:9092}. */
    public Builder kafka(KafkaConnection value) {
      if (value.bootstrapServers().isBlank()) {
        throw new IllegalArgumentException("bootstrap-servers is empty; give a host:port.");
      }
      kafka = value;
      return this;
    }

    /** Sets the profiles to compute: {@code standard}. */
    public Builder profiles(List<Profile> value) {
      if (value.isEmpty()) {
        throw new IllegalArgumentException("profiles is empty; name at least one.");
      }
      profiles = List.copyOf(value);
      return this;
    }

    public Builder timeRules(TimeRules value) {
      timeRules = value;
      return this;
    }

    /** Sets what raises alerts: the built-in rules. */
    public Builder alertRules(AlertRules value) {
      alertRules = value;
      return this;
    }

    /** Sets the zone whose midnights end the days: UTC. */
    public Builder dayZone(ZoneId value) {
      dayZone = value;
      return this;
    }

    /** Sets what counts as the night where no sleep is marked: 00:00 to 06:00. */
    public Builder nightHours(NightHours value) {
      nightHours = value;
      return this;
    }

    /** Names the newer topics of results that the job may not write: none. */
    public Builder without(Set<Topic> topics) {
      leftOut = Set.copyOf(topics);
      return this;
    }

    /** Sets how results are written, and the schema registry: single-object Avro, and none. */
    public Builder wireFormat(WireFormat value) {
      wireFormat = value;
      return this;
    }

    /**
     * Sets the name of the consumer group, which also begins each transactional id: {@code
     * hrvstream}, after the topics' prefix if that is not the usual one. Two jobs with one name on
     * one Kafka cluster abort each other's transactions.
     */
    public Builder jobName(String value) {
      if (!value.matches("[A-Za-z0-9._-]{1,100}")) {
        throw new IllegalArgumentException(
            "job-name must be 1 to 100 letters, digits, dots, dashes or underscores.");
      }
      jobName = value;
      return this;
    }

    /** Has the job emit every open window once it has read what the topic held at its start. */
    public Builder untilEnd(boolean value) {
      untilEnd = value;
      return this;
    }

    /** Has the results also written to the FHIR topics, which must exist. */
    public Builder fhir(boolean value) {
      fhir = value;
      return this;
    }

    /** Has the job read the patients topic, which must exist. */
    public Builder readsEntries(boolean value) {
      readsEntries = value;
      return this;
    }

    /** Has the beats of patients without an entry rejected. */
    public Builder onlyEnrolled(boolean value) {
      onlyEnrolled = value;
      return this;
    }

    /** Sets from how many patients on a new one needs an entry, unless that is already set. */
    public Builder maxPatientsIfUnset(int value) {
      if (value < 1) {
        throw new IllegalArgumentException("max-patients must be at least 1.");
      }
      maxPatients = Objects.requireNonNullElse(maxPatients, value);
      return this;
    }

    /** Sets the arrival time from which a job without state reads: the oldest record's. */
    public Builder from(Instant value) {
      from = value;
      return this;
    }

    /** Sets a database into which the results are copied from their topics: none. */
    public Builder postgres(@Nullable PostgresDatabase value) {
      postgres = value;
      return this;
    }

    public JobSettings build() {
      return new JobSettings(this);
    }
  }
}
