package io.hrvstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.clients.internal.console.Conventions;
import io.hrvstream.recordings.internal.simulation.DueEvent;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class SimulateCommandTest {
  /** The digests are of the 15,600 events that the jars of release 0.1.0 give and encode. */
  @ParameterizedTest
  @CsvSource({
    "AVRO, c6451d64850eb8ade2e46505a03caccafc189d9bc21b531df9814755f7d8efee",
    "JSON, f2f54dcd34d09623e79af174f4baa5965a211f77edef179aa06446d39a3e7d15"
  })
  void byDefaultSendsTheBytesOfTheFirstRelease(Encoding encoding, String sha256)
      throws NoSuchAlgorithmException {
    RecordEncoder encoder = new RecordEncoder(encoding);
    MessageDigest digest = MessageDigest.getInstance("SHA-256");

    events("--minutes=240").forEachRemaining(due -> digest.update(encoder.encode(due.beats())));

    assertThat(HexFormat.of().formatHex(digest.digest())).isEqualTo(sha256);
  }

  @Test
  void mixedFleetHasThreeKindsOfDevice() {
    Set<String> sources = new TreeSet<>();

    events("--minutes=2", "--patients=3", "--fleet=mixed")
        .forEachRemaining(due -> sources.add(due.beats().deviceId() + " " + due.beats().sensor()));

    assertThat(sources).containsExactly("patch-000001 ecg", "strap-000002 ecg", "watch-000003 ppg");
  }

  private static Iterator<DueEvent> events(String... flags) {
    SimulateCommand command = new SimulateCommand();
    Conventions.applyTo(new CommandLine(command)).parseArgs(flags);
    return command.events(Instant.parse("2026-03-01T08:00:00Z"));
  }
}
