package io.hrvstream.jobs.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.schemas.internal.PublishedSchemas;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.StreamFlatMap;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class EncodeResultsTest {
  private static final String OLDER =
      PublishedSchemas.fingerprint(PublishedSchemas.versionsOf(Alert.getClassSchema()).get(0));

  private OperatorSubtaskState state;

  @Test
  void aResumedJobKeepsItsSchemaUntilAnotherIsChosen() throws Exception {
    assertThat(run(OLDER)).isEqualTo("{\"patient_id\":\"p\"}");
    assertThat(run()).doesNotContain("rule");
    assertThat(run("newest")).contains("rule");
    assertThat(run()).contains("rule");
  }

  @Test
  void freshStateWritesTheNewestSchema() throws Exception {
    assertThat(run()).isEqualTo(run("newest")).contains("rule");
  }

  /** Starts from the last run's state, and returns an alert as this run writes it. */
  private String run(String... outputSchemas) throws Exception {
    JobSettings settings =
        JobSettings.builder()
            .wireFormat(new WireFormat(Encoding.JSON, null, List.of(outputSchemas)))
            .build();
    try (var harness =
        new OneInputStreamOperatorTestHarness<Alert, EncodedRecord>(
            new StreamFlatMap<>(new EncodeResults<>(Topic.ALERTS, settings)))) {
      harness.setup(
          TypeInformation.of(EncodedRecord.class).createSerializer(new SerializerConfigImpl()));
      if (state != null) {
        harness.initializeState(state);
      }
      harness.open();
      Alert alert = new Alert();
      alert.setPatientId("p");
      harness.processElement(alert, 0);
      state = harness.snapshot(1, 1);
      return new String(harness.extractOutputValues().get(0).value(), StandardCharsets.UTF_8);
    }
  }
}
