package io.hrvstream.jobs.internal.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.schemas.RecordDecoder;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.WindowResult;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.junit.jupiter.api.Test;

class HrvJobTest {
  private static final Queue<EncodedRecord> OUTPUT = new ConcurrentLinkedQueue<>();
  private static final long ARRIVAL = Instant.parse("2026-03-01T08:01:00Z").toEpochMilli();
  private static final List<String> EVENTS =
      List.of(
          event("ann", "2026-03-01T08:00:10Z"),
          "garbage",
          event("ann", "2027-03-01T08:00:00Z"),
          event("day-ahead", "2026-03-02T08:00:00Z"),
          event("ann", "2026-03-01T08:00:11.610Z"));

  @Test
  void badAndFutureEventsAreSetAsideAndTheRestIsUsed() throws Exception {
    Configuration loopback = new Configuration();
    loopback.setString("rest.bind-address", "127.0.0.1");
    var env = StreamExecutionEnvironment.createLocalEnvironment(2, loopback);
    var source =
        new DataGeneratorSource<>(
            HrvJobTest::record, EVENTS.size(), TypeInformation.of(ArrivedRecord.class));
    HrvJob.define(
        env, JobSettings.builder().build(), source, alerts -> {}, null, topic -> new Collect());
    env.execute();

    assertThat(output("hrv-rejected", RejectedEvent.class))
        .extracting(rejected -> rejected.getOffset() + " " + rejected.getReason())
        .containsExactlyInAnyOrder("1 unknown_encoding", "2 future_time", "3 future_time");
    assertThat(output("hrv-windows", WindowResult.class))
        .extracting(window -> window.getPatientId() + " " + window.getBeats())
        .hasSize(5)
        .containsOnly("ann 4");
  }

  @Test
  void everyOperatorHasAUidAndTheMaximumParallelismIsFixed() {
    var env = StreamExecutionEnvironment.createLocalEnvironment();
    env.enableCheckpointing(1000);
    HrvJob.define(env, JobSettings.builder().build());
    StreamGraph graph = env.getStreamGraph();
    assertThat(graph.getStreamNodes())
        .allSatisfy(node -> assertThat(node.getTransformationUID()).contains("hrv-"))
        .allSatisfy(node -> assertThat(node.getMaxParallelism()).isEqualTo(720));
    assertThat(env.getConfig().getSerializerConfig().hasGenericTypesDisabled()).isTrue();
  }

  @Test
  void eachEncoderSharesATaskWithASinkWhateverTheClusterSays() {
    var env =
        StreamExecutionEnvironment.createLocalEnvironment(
            2, new Configuration().set(PipelineOptions.OPERATOR_CHAINING, false));
    env.enableCheckpointing(1000);
    HrvJob.define(env, JobSettings.builder().build());

    List<String> tasks = new ArrayList<>();
    env.getStreamGraph().getJobGraph().getVertices().forEach(task -> tasks.add(task.getName()));
    for (String key : List.of("windows", "alerts", "daily", "nightly", "rejected")) {
      assertThat(tasks)
          .anyMatch(task -> task.contains("encode " + key) && task.contains("Committer"));
    }
  }

  private static String event(String patient, String time) {
    return "{\"patient_id\":\"%s\",\"time\":\"%s\",\"rr_ms\":[800,810]}".formatted(patient, time);
  }

  private static ArrivedRecord record(Long offset) {
    byte[] payload = EVENTS.get(offset.intValue()).getBytes(UTF_8);
    return new ArrivedRecord("hrv-beats", 0, offset, ARRIVAL, true, null, payload);
  }

  private static <T extends SpecificRecord> List<T> output(String topic, Class<T> type) {
    return OUTPUT.stream()
        .filter(record -> record.topic().equals(topic))
        .map(record -> new RecordDecoder().decode(record.value(), type))
        .toList();
  }

  private static final class Collect implements Sink<EncodedRecord> {
    @Override
    public SinkWriter<EncodedRecord> createWriter(WriterInitContext context) {
      return new SinkWriter<>() {
        @Override
        public void write(EncodedRecord element, Context unused) {
          OUTPUT.add(element);
        }

        @Override
        public void flush(boolean endOfInput) {}

        @Override
        public void close() {}
      };
    }
  }
}
