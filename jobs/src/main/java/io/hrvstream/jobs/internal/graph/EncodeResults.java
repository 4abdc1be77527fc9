package io.hrvstream.jobs.internal.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.schemas.internal.FhirResources;
import io.hrvstream.schemas.internal.PublishedSchemas;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Encodes one topic's results, and remembers with which version of their schema. An upgraded job
 * goes on with that version until the user chooses another, because readers may know no newer one.
 */
final class EncodeResults<T extends SpecificRecord> extends RichFlatMapFunction<T, EncodedRecord>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(EncodeResults.class);

  private final Topic topic;
  private final String name;
  private final WireFormat format;
  private final @Nullable String fhirName;
  private final boolean written;

  private transient @Nullable Schema version;
  private transient @Nullable Schema windowVersion;
  private transient RecordEncoder encoder;

  /** FHIR resources share the sink of their records, so the state is the same without them. */
  EncodeResults(Topic topic, JobSettings settings) {
    this.topic = topic;
    name = settings.kafka().nameOf(topic);
    format = settings.wireFormat();
    written = settings.writes(topic);
    Topic fhir = topic == Topic.ALERTS ? Topic.FHIR_ALERTS : Topic.FHIR;
    fhirName =
        settings.fhir() && topic != Topic.REJECTED && settings.writes(fhir)
            ? settings.kafka().nameOf(fhir)
            : null;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    Schema newest = topic.schema();
    version = versionOf(newest, "written-schema", context);
    if (PublishedSchemas.chosen(format.outputSchemas(), newest).isEmpty()) {
      tellIfOlder(version.getFields().size() < newest.getFields().size());
    }
    // The windows' version also says what the readers of FHIR Observations expect.
    windowVersion =
        topic == Topic.WINDOWS
            ? version
            : versionOf(Topic.WINDOWS.schema(), "window-schema", context);
  }

  /** Returns the version that the user has chosen, or else that of the last run, and stores it. */
  private Schema versionOf(Schema newest, String stateName, FunctionInitializationContext context)
      throws Exception {
    ListState<String> stored =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>(stateName, Types.STRING));
    Schema chosen = PublishedSchemas.chosen(format.outputSchemas(), newest).orElse(null);
    if (chosen == null) {
      chosen = context.isRestored() ? lastWritten(stored.get().iterator(), newest) : newest;
    }
    stored.update(List.of(PublishedSchemas.fingerprint(chosen)));
    return chosen;
  }

  private Schema lastWritten(Iterator<String> stored, Schema newest) {
    String last = stored.hasNext() ? stored.next() : PublishedSchemas.FIRST_RELEASE;
    try {
      return PublishedSchemas.chosen(List.of(last), newest).orElseThrow();
    } catch (IllegalArgumentException unknown) {
      throw new SuppressRestartsException(
          new IllegalStateException(
              "%s was last written with the schema %s, which this hrvstream does not know. Use the newer release that wrote it."
                  .formatted(name, last)));
    }
  }

  private void tellIfOlder(boolean older) {
    getRuntimeContext()
        .getMetricGroup()
        .addGroup("hrv")
        .addGroup("topic", name)
        .gauge(HrvJob.OLDER_SCHEMA, () -> older ? 1 : 0);
    if (older) {
      LOG.warn(HrvJob.olderSchemaNote(name));
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) {
    // The version was stored at the start, and does not change.
  }

  @Override
  public void open(OpenContext context) {
    List<String> pinned = List.of(PublishedSchemas.fingerprint(Objects.requireNonNull(version)));
    encoder = new RecordEncoder(new WireFormat(format.encoding(), format.registry(), pinned), name);
  }

  @Override
  public void flatMap(T record, Collector<EncodedRecord> out) {
    Object patientId = record.get(record.getSchema().getField("patient_id").pos());
    byte[] key = patientId == null ? null : patientId.toString().getBytes(UTF_8);
    if (written) {
      out.collect(new EncodedRecord(name, key, encoder.encode(record)));
    }
    if (fhirName != null) {
      for (String resource : FhirResources.of(record, Objects.requireNonNull(windowVersion))) {
        out.collect(new EncodedRecord(fhirName, key, resource.getBytes(UTF_8)));
      }
    }
  }
}
