package io.hrvstream.operators;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.PatientInput;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.RejectionReason;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The operator with a topic of entries, which it reads at each start. */
class StartUpTest {
  private static final List<Profile> PROFILES = List.of(Profile.named("standard"));
  private static final long NOW = Trace.START / 1000 + 600_000;

  private final List<ArrivedRecord> topic = new ArrayList<>();
  private final PatientEntries entries = new Entries(topic);
  private int written;

  private record Entries(List<ArrivedRecord> records) implements PatientEntries {
    @Override
    public String topic() {
      return "entries";
    }

    @Override
    public void forEach(Consumer<ArrivedRecord> each) {
      records.forEach(each);
    }

    @Override
    public long beatsFromMillis() {
      return 0;
    }
  }

  @Test
  void anErasureIsDoneOnceAndKeepsEvenBadRecordsFromTheRejectedTopic() throws Exception {
    write("gone", "erased");
    write("back", "erased");
    write("back", "active");
    try (WindowsHarness job = new WindowsHarness(entries, UnaryOperator.identity(), PROFILES)) {
      send(job, "gone", "back");
      ArrivedRecord junk = new ArrivedRecord("t", 0, 0, NOW, true, null, new byte[1]);
      job.flink.processElement(
          new PatientInput.Refusal("gone", true, junk, RejectionReason.MALFORMED, ""), NOW);
      assertThat(job.sideOutput(Rejections.TAG)).isEmpty();
      assertThat(job.count("erased_events")).isEqualTo(2);

      job.restart(PROFILES);
      job.flink.processWatermark(NOW + 180_000);

      assertThat(job.windowsOf("gone")).isEmpty();
      assertThat(job.windowsOf("back")).hasSize(5);
    }
  }

  @Test
  void aBadEntryIsCountedAndATombstoneIsKeptOnlyAsLongAsItsRecord() throws Exception {
    write("bad", "away");
    write("deleted", null);
    try (WindowsHarness job = new WindowsHarness(entries, UnaryOperator.identity(), PROFILES)) {
      assertThat(job.gauge("bad_entries")).isEqualTo(1L);
      job.restart(PROFILES);
      assertThat(job.flink.numKeyedStateEntries()).isOne();

      topic.clear();
      job.restart(PROFILES);

      assertThat(job.flink.numKeyedStateEntries()).isZero();
    }
  }

  @Test
  void stateWithEntriesIsRefusedWithoutTheirTopic() throws Exception {
    write("p", "discharged");
    try (WindowsHarness job = new WindowsHarness(entries, UnaryOperator.identity(), PROFILES)) {
      job.entries = null;

      assertThatThrownBy(() -> job.restart(PROFILES))
          .rootCause()
          .hasMessageContaining("right Read");
    }
  }

  @Test
  void pastTheLimitOnlyEnrolledAndKnownPatientsAreTaken() throws Exception {
    try (WindowsHarness job =
        new WindowsHarness(entries, usual -> usual.withMaxPatients(2), PROFILES)) {
      send(job, "a", "b");
      write("enrolled", "paused");
      job.restart(PROFILES);

      send(job, "c", "a", "enrolled");

      assertThat(rejections(job)).containsExactly("c patient_limit");
      assertThat(job.gauge("patients")).isEqualTo(3L);
    }
  }

  @Test
  void aJobForEnrolledPatientsRejectsOthersByName() throws Exception {
    write("enrolled", "active");
    write("deleted", null);
    try (WindowsHarness job =
        new WindowsHarness(entries, usual -> usual.withOnlyEnrolled(true), PROFILES)) {
      send(job, "enrolled", "deleted", "stranger");

      assertThat(rejections(job)).containsExactly("deleted not_enrolled", "stranger not_enrolled");
    }
  }

  private static List<String> rejections(WindowsHarness job) {
    return job.<RejectedEvent>sideOutput(Rejections.TAG).stream()
        .map(rejected -> rejected.getPatientId() + " " + rejected.getReason())
        .toList();
  }

  private static void send(WindowsHarness job, String... patients) throws Exception {
    for (String patient : patients) {
      job.send(Heart.calmFor(0.5).patient(patient).events(100), NOW);
    }
  }

  private void write(String patient, String status) {
    byte[] payload =
        status == null
            ? null
            : "{\"patient_id\": \"%s\", \"status\": \"%s\"}"
                .formatted(patient, status)
                .getBytes(UTF_8);
    topic.add(
        new ArrivedRecord(
            "entries",
            0,
            written,
            Trace.START / 1000 + written++,
            true,
            patient.getBytes(UTF_8),
            payload));
  }
}
