package io.hrvstream.jobs.internal.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.WindowResult;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.schemas.internal.FhirObservations;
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

  private transient @Nullable Schema version;
  private transient RecordEncoder encoder;

  /** Observations share the sink of the windows, so the state is the same with and without them. */
  EncodeResults(Topic topic, JobSettings settings) {
    this.topic = topic;
    name = settings.kafka().nameOf(topic);
    format = settings.wireFormat();
    fhirName =
        topic == Topic.WINDOWS && settings.fhir() ? settings.kafka().nameOf(Topic.FHIR) : null;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    ListState<String> written =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("written-schema", Types.STRING));
    Schema newest = topic.schema();
    version = PublishedSchemas.chosen(format.outputSchemas(), newest).orElse(null);
    if (version == null) {
      version = context.isRestored() ? lastWritten(written.get().iterator()) : newest;
      tellIfOlder(version.getFields().size() < newest.getFields().size());
    }
    written.update(List.of(PublishedSchemas.fingerprint(version)));
  }

  private Schema lastWritten(Iterator<String> stored) {
    String last = stored.hasNext() ? stored.next() : PublishedSchemas.FIRST_RELEASE;
    try {
      return PublishedSchemas.chosen(List.of(last), topic.schema()).orElseThrow();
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
    out.collect(new EncodedRecord(name, key, encoder.encode(record)));
    if (fhirName != null) {
      for (String observation :
          FhirObservations.of((WindowResult) record, Objects.requireNonNull(version))) {
        out.collect(new EncodedRecord(fhirName, key, observation.getBytes(UTF_8)));
      }
    }
  }
}
