package io.hrvstream.cli.internal.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeConditionsTest {
  private static final ResumeConditions STORED = terms("job", "id", 300, 10, 1000);

  @ParameterizedTest
  @CsvSource({
    "other, id, 300, 10, 0, --job-name job",
    "job, other, 300, 10, 0, another hrv-beats",
    "job, id, 301, 10, 0, windows of up to 5m",
    "job, id, 300, 11, 0, --reorder-allowance of 11s",
    "job, id, 300, 10, 999, --from needs fresh state"
  })
  void refusesWhatTheStateCannotServe(
      String job, String topic, int window, int allowance, int from, String reason) {
    assertThatThrownBy(
            () -> terms(job, topic, window, allowance, from).resuming(STORED, "hrv-beats"))
        .hasMessageContainingAll(reason, "--state-dir")
        .isInstanceOfSatisfying(
            CommandFailure.class, failure -> assertThat(failure.exitStatus()).isEqualTo(2));
  }

  @Test
  void shorterSettingsBindTheNextRunAndTheStartIsKept() {
    assertThat(terms("job", "id", 60, 0, 0).resuming(STORED, "hrv-beats"))
        .isEqualTo(terms("job", "id", 60, 0, 1000));
    assertThat(STORED.resuming(STORED, "hrv-beats")).isEqualTo(STORED);
  }

  @Test
  void stateWithoutTermsIsAcceptedButIsNotFresh() {
    ResumeConditions wanted = terms("job", "id", 300, 10, 0);
    assertThat(wanted.resuming(null, "hrv-beats")).isEqualTo(wanted);
    assertThatThrownBy(() -> STORED.resuming(null, "hrv-beats"))
        .hasMessageContaining("fresh state");
  }

  @Test
  void areReadBackUnlessDamaged(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("terms");
    STORED.write(file);
    assertThat(ResumeConditions.read(file)).isEqualTo(STORED);
    Files.writeString(file, "job-name=job\n");
    assertThatThrownBy(() -> ResumeConditions.read(file)).hasMessageContaining("lacks topic-id");
  }

  @Test
  void areRefusedInANewerVersion(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("terms"), "version=2");

    assertThatThrownBy(() -> ResumeConditions.read(file)).hasMessageContaining("has version 2");
  }

  private static ResumeConditions terms(
      String job, String topic, int window, int allowance, int from) {
    return new ResumeConditions(
        job,
        topic,
        Duration.ofSeconds(window),
        Duration.ofSeconds(allowance),
        Instant.ofEpochSecond(from));
  }
}
