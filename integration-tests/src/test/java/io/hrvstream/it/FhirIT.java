package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class FhirIT extends ShellFixture {
  @Test
  void eachWindowIsOnTheTopicOnceAndTheFlagCanBeDropped() throws Exception {
    Broker broker = shell.broker();
    Path file = TestRecordings.made(shell.folder().resolve("p.txt"), 12);
    broker.hrvstream("replay --speed max", file).awaitExit(0);

    assertThat(broker.hrvstream("run --until-end --fhir").awaitExit(0).err())
        .contains("Created hrv-fhir.");
    assertThat(broker.hrvstream("run --until-end").awaitExit(0).err()).contains("Resuming from");

    Map<Boolean, List<String>> ofSummaries =
        broker.committedText("hrv-fhir").stream()
            .collect(
                Collectors.partitioningBy(
                    line -> line.contains("hrv_day") || line.contains("hrv_night")));
    assertThat(ofSummaries.get(true))
        .containsAll(
            broker.hrvstream("tail hrv-daily --until-end --format fhir").awaitExit(0).out())
        .isNotEmpty();
    assertThat(ofSummaries.get(false))
        .containsExactlyElementsOf(
            broker.hrvstream("tail hrv-windows --until-end --format fhir").awaitExit(0).out())
        .containsAll(shell.hrvstream("analyze --format fhir", file).awaitExit(0).out())
        .anyMatch(line -> line.contains("80404-7") && line.contains("valueQuantity"));
  }
}
