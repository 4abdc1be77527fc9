package io.hrvstream.jobs.internal.graph;

import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.EarlierAlerts;
import io.hrvstream.operators.HrvWindows;
import io.hrvstream.operators.PatientEntries;
import io.hrvstream.operators.internal.Signals;
import io.hrvstream.services.internal.store.StoreSettings;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The job graph. */
public final class HrvJob {
  /** The name of an accumulator of type long: the records read since the job last started. */
  public static final String EVENTS_READ = Signals.EVENTS_READ;

  /**
   * The name of an accumulator of type int. With {@code untilEnd}, it equals the parallelism once
   * every open window is emitted, and the job can then be stopped with a savepoint.
   */
  public static final String FLUSHED_SUBTASKS = Signals.FLUSHED_SUBTASKS;

  /**
   * The name of a gauge for each topic, which is 1 while an upgraded job keeps to its old schema.
   */
  public static final String OLDER_SCHEMA = "older_schema";

  /** Unless Flink is told another. Stored state is tied to it, and it has many divisors. */
  private static final int MAX_PARALLELISM = 720;

  private HrvJob() {}

  /** Adds the job, from Kafka to Kafka, to an environment that has checkpoints turned on. */
  public static void define(StreamExecutionEnvironment env, JobSettings settings) {
    defineOnKafka(env, settings);
  }

  /** Adds the job and, if it has a database, an operator that runs the store beside it. */
  public static void defineWithStore(StreamExecutionEnvironment env, JobSettings settings) {
    SingleOutputStreamOperator<ArrivedRecord> records = defineOnKafka(env, settings);
    StoreSettings store = StoreSettings.of(settings);
    if (store != null) {
      StoreHost.addBeside(records, store);
    }
  }

  /** Returns what to tell a user whose job keeps to the schema of an earlier release. */
  public static String olderSchemaNote(String topic) {
    return "%s is still written with the schema of an earlier release, which its readers know. Once they are upgraded, add --output-schema newest to get the new fields."
        .formatted(topic);
  }

  private static SingleOutputStreamOperator<ArrivedRecord> defineOnKafka(
      StreamExecutionEnvironment env, JobSettings settings) {
    return define(
        env,
        settings,
        ArrivalSource.of(settings),
        new PublishedAlerts(settings.kafka(), settings.wireFormat().registry()),
        settings.readsEntries()
            ? new KafkaEntries(settings.kafka(), settings.from().toEpochMilli())
            : null,
        topic -> KafkaSinks.of(topic, settings));
  }

  static SingleOutputStreamOperator<ArrivedRecord> define(
      StreamExecutionEnvironment env,
      JobSettings settings,
      Source<ArrivedRecord, ?, ?> source,
      EarlierAlerts earlier,
      @Nullable PatientEntries entries,
      Function<Topic, Sink<EncodedRecord>> sinks) {
    configure(env);
    SingleOutputStreamOperator<ArrivedRecord> records =
        env.fromSource(
                source,
                WatermarkStrategy.noWatermarks(), // The source makes its own.
                "beats",
                TypeInformation.of(ArrivedRecord.class))
            .uid("hrv-beats-source");
    HrvWindows results =
        HrvWindows.of(
            records, settings.analysis(), settings.wireFormat().registry(), earlier, entries);
    write(encode(results.windows(), Topic.WINDOWS, settings), Topic.WINDOWS, sinks);
    write(encode(results.alerts(), Topic.ALERTS, settings), Topic.ALERTS, sinks);
    // Nights share the transactions of the days, so an upgrade needs no right to new ones.
    DataStream<EncodedRecord> nights = encode(results.nights(), Topic.NIGHTLY, settings);
    write(encode(results.days(), Topic.DAILY, settings).union(nights), Topic.DAILY, sinks);
    write(encode(results.rejected(), Topic.REJECTED, settings), Topic.REJECTED, sinks);
    return records;
  }

  private static void configure(StreamExecutionEnvironment env) {
    if (env.getMaxParallelism() <= 0) {
      env.setMaxParallelism(MAX_PARALLELISM);
    }
    env.configure(
        new Configuration()
            .set(PipelineOptions.GENERIC_TYPES, false)
            .set(PipelineOptions.OBJECT_REUSE, true)
            // The encoders have no state in a savepoint of 0.1.0. Flink tells them that the job was
            // restored only if they share a task with a sink that has state.
            .set(PipelineOptions.OPERATOR_CHAINING, true));
  }

  /**
   * Names and uids do not follow the topics' names, so that state and metrics outlast a renaming.
   */
  private static <T extends SpecificRecord> DataStream<EncodedRecord> encode(
      DataStream<T> results, Topic topic, JobSettings settings) {
    return results
        .flatMap(new EncodeResults<>(topic, settings), TypeInformation.of(EncodedRecord.class))
        .name("encode " + topic.key())
        .uid("hrv-" + topic.key() + "-encode");
  }

  private static void write(
      DataStream<EncodedRecord> records, Topic topic, Function<Topic, Sink<EncodedRecord>> sinks) {
    String name = "hrv-" + topic.key();
    records.sinkTo(sinks.apply(topic)).name(name).uid(name + "-sink");
  }
}
