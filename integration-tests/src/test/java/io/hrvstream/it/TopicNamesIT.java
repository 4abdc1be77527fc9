package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.TransactionListing;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class TopicNamesIT extends ShellFixture {
  private static final String RUN = "run --web-port 0 --parallelism 1 --checkpoint-interval 500ms";

  @Test
  void twoJobsWithDifferentPrefixesRunAtOnceAndShareNothing() throws Exception {
    Files.writeString(
        shell.folder().resolve("acme.yaml"),
        "topic-prefix: acme.\ntopics:\n  beats: acme.rr.v1\nfhir: true\n");
    Map<String, String> flags =
        Map.of("ann", " --topic-prefix test-", "bob", " --config acme.yaml");
    Broker broker = shell.broker("--port 0 --topic-prefix test-");
    Map<String, Launched> jobs = new HashMap<>();
    for (String patient : flags.keySet()) {
      jobs.put(patient, broker.hrvstream(RUN + " --silence 1s" + flags.get(patient)));
    }

    for (String patient : flags.keySet()) {
      Path file = TestRecordings.made(shell.folder().resolve(patient + ".txt"), 12);
      jobs.get(patient).awaitNote("web UI");
      broker.hrvstream("replay --speed max" + flags.get(patient), file).awaitExit(0);
    }
    jobs.get("ann").await("a day", () -> broker.written("test-daily") > 1);
    jobs.get("bob").await("a day", () -> broker.written("acme.daily") > 1);

    try (Admin admin = broker.admin()) {
      jobs.get("ann").await("two groups", () -> admin.listGroups().all().get().size() > 1);
      assertThat(admin.listGroups().all().get())
          .extracting(GroupListing::groupId)
          .containsExactlyInAnyOrder("test-hrvstream", "acme.hrvstream");
    }

    for (String patient : flags.keySet()) {
      assertThat(jobs.get(patient).stop().err()).doesNotContain("failed", "LOST");
      Launched tail = broker.hrvstream("tail --until-end --format jsonl" + flags.get(patient));
      assertThat(Windows.parse(tail.awaitExit(0).out()))
          .hasSizeGreaterThan(12)
          .allMatch(window -> window.getPatientId().equals(patient));
    }
    assertThat(shell.folder().toFile().list())
        .contains("test-hrvstream-state", "acme.hrvstream-state");
    try (Admin admin = broker.admin()) {
      assertThat(admin.listTopics().names().get())
          .contains("test-beats", "acme.rr.v1", "acme.fhir")
          .allMatch(name -> name.matches("(test-|acme\\.).*"))
          .doesNotContain("acme.beats");
      assertThat(admin.listTransactions().all().get())
          .extracting(TransactionListing::transactionalId)
          .isNotEmpty()
          .allMatch(id -> id.matches("(test-|acme\\.)hrvstream-\\1.*"));
    }
  }
}
