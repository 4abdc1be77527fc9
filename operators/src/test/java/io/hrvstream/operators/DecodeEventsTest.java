package io.hrvstream.operators;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.PatientInput;
import io.hrvstream.operators.internal.PatientInputSerializer;
import io.hrvstream.schemas.RejectionReason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobID;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.clusterframework.types.ResourceID;
import org.apache.flink.runtime.executiongraph.ExecutionGraphTestUtils;
import org.apache.flink.runtime.metrics.groups.TaskManagerMetricGroup;
import org.apache.flink.runtime.metrics.util.TestingMetricRegistry;
import org.apache.flink.runtime.operators.testutils.MockEnvironment;
import org.apache.flink.streaming.api.operators.ProcessOperator;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class DecodeEventsTest {
  private final Map<String, Counter> counters = new HashMap<>();

  @Test
  void countsEachEventEachRejectionAndEachIgnoredHint() throws Exception {
    try (MockEnvironment environment = watchingCounters();
        var harness =
            new OneInputStreamOperatorTestHarness<ArrivedRecord, PatientInput>(
                new ProcessOperator<>(
                    new DecodeEvents(
                        HrvSettings.of(List.of(Profile.named("standard"))), null, "entries")),
                environment)) {
      harness.setup(new PatientInputSerializer());
      harness.open();
      for (String fields :
          new String[] {
            "\"time\":31536000000,\"rr_ms\":[800]",
            "\"time\":0,\"rr_ms\":[0.812,0.799]",
            "\"time\":0,\"rr_ms\":[800],\"activity\":\"walking\",\"valid\":[1]"
          }) {
        byte[] event = ("{\"patient_id\":\"p\"," + fields + "}").getBytes(UTF_8);
        harness.processElement(new ArrivedRecord("t", 0, 0, 0, true, null, event), 0);
      }

      byte[] junk = {1};
      harness.processElement(new ArrivedRecord("t", 0, 0, 0, true, null, junk), 0);
      harness.processElement(
          new ArrivedRecord("entries", 0, 0, 0, true, "p".getBytes(UTF_8), junk), 0);

      assertThat(harness.extractOutputValues())
          .as("the alert rules still see an event from the future")
          .map(
              input ->
                  input instanceof PatientInput.Refusal refusal
                      ? refusal.reason().code()
                      : "rejected " + ((DecodedEvent) input).rejected())
          .containsExactly(
              "future_time", "rejected true", "wrong_unit", "rejected false", "invalid_entry");
      assertThat(harness.getSideOutput(Rejections.TAG)).as("those of no patient").hasSize(1);
      assertThat(counters.get("hrv.events").getCount()).isEqualTo(4);
      assertThat(counters.get("hrv.reason.unknown_encoding.rejections").getCount()).isOne();
      assertThat(counters.get("hrv.reason.malformed.rejections").getCount()).isZero();
      assertThat(counters.get("hrv.field.activity.ignored_hints").getCount()).isOne();
      assertThat(counters.get("hrv.field.valid.ignored_hints").getCount()).isOne();
      assertThat(counters.get("hrv.field.sensor.ignored_hints").getCount()).isZero();
      for (RejectionReason reason : RejectionReason.values()) {
        assertThat(counters).containsKey("hrv.reason." + reason.code() + ".rejections");
      }
    }
  }

  private MockEnvironment watchingCounters() {
    var registry =
        TestingMetricRegistry.builder()
            .setRegisterConsumer(
                (metric, name, group) -> {
                  String path = String.join(".", group.getScopeComponents()) + "." + name;
                  if (metric instanceof Counter counter && path.contains(".hrv.")) {
                    counters.put(path.substring(path.indexOf(".hrv.") + 1), counter);
                  }
                })
            .build();
    return MockEnvironment.builder()
        .setMetricGroup(
            TaskManagerMetricGroup.createTaskManagerMetricGroup(
                    registry, "host", ResourceID.generate())
                .addJob(new JobID(), "job")
                .addTask(ExecutionGraphTestUtils.createExecutionAttemptId(), "task"))
        .build();
  }
}
