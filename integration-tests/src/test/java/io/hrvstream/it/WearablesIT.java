package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.BeatDecoder;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.WindowResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Watches and straps behind phones give in the job what their files give in {@code analyze}. */
@Tag("long")
class WearablesIT extends ShellFixture {
  private static final Path CASES = Path.of("../cli/src/test/resources/cases").toAbsolutePath();
  private static final String SHORT_WINDOWS = " --window 1m --step 7s";

  @Test
  void aDayOfAStrapWithoutSequence() throws Exception {
    List<Beats> events = StrapDay.all().get(0).inRowsOf(3);
    Broker broker = shell.broker();
    broker.publish(events);

    List<WindowResult> analysed =
        assertJobEqualsAnalyze(
            broker, "", List.of(StrapDay.write(events, shell.folder().resolve("day.jsonl"))));

    assertThat(analysed).hasSizeGreaterThan(1000);
  }

  @Test
  void aWatchAndPhonesBothAsSentAndAsReplayed() throws Exception {
    Broker broker = shell.broker();
    List<Path> replayed = new ArrayList<>(List.of(CASES.resolve("38-galaxy-watch-status.csv")));
    List<Path> all = new ArrayList<>();
    for (String name : List.of("49-late-delivery", "50-one-stamp-per-batch", "51-lost-packets")) {
      Path sent = copy(name, "sent-" + name);
      List<Beats> events = new ArrayList<>();
      for (String line : Files.readAllLines(sent)) {
        events.add(new BeatDecoder().decode(line.getBytes(UTF_8)));
      }
      broker.publish(events);
      all.add(sent);
      replayed.add(copy(name, name));
    }
    broker.hrvstream("replay --speed max", replayed).awaitExit(0);
    all.addAll(replayed);

    List<WindowResult> analysed = assertJobEqualsAnalyze(broker, SHORT_WINDOWS, all);

    assertThat(analysed)
        .extracting(
            window ->
                window.getPatientId().replace("sent-", "").substring(0, 2)
                    + " "
                    + window.getSensor()
                    + " "
                    + window.getDeviceId())
        .containsOnly("38 ppg null", "49 ecg strap", "50 ecg strap", "51 ecg strap");
    assertThat(broker.written("hrv-rejected")).isZero();
  }

  private List<WindowResult> assertJobEqualsAnalyze(Broker broker, String flags, List<Path> files)
      throws Exception {
    broker.hrvstream("run --until-end --parallelism 1 --web-port 0" + flags).awaitExit(0);
    List<WindowResult> analysed =
        Windows.parse(shell.hrvstream("analyze --format jsonl" + flags, files).awaitExit(0).out());
    Windows.assertSameInTheEnd(Windows.parse(broker.committed("hrv-windows")), analysed);
    return analysed;
  }

  private Path copy(String name, String patient) throws Exception {
    String events = Files.readString(CASES.resolve(name + ".jsonl"));
    return Files.writeString(
        shell.folder().resolve(patient + ".jsonl"),
        events.replace("\"p\"", "\"%s\",\"device_id\":\"strap\"".formatted(patient)));
  }
}
