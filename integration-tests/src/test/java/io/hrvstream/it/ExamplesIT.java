package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.WindowResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the examples from the archive, as docs/libraries.md does. */
@Tag("long")
class ExamplesIT extends ShellFixture {
  /** The interpreter that Debian's packages are for. */
  private static final String PYTHON = "/usr/bin/python3";

  private Path home;
  private Path file;

  @BeforeEach
  void unpack() throws Exception {
    home = Archive.unpack(shell);
    file = TestRecordings.made(shell.folder().resolve("p.txt"), 12);
  }

  @Test
  void theLibraryGivesTheNumbersOfAnalyze() throws Exception {
    Launched example = java("AnalyzeIntervals", file);
    WindowResult whole = analyze("--window=all").get(0);

    assertThat(example.awaitExit(0).out())
        .contains(
            "quality good []", "rmssd_ms " + whole.getRmssdMs(), "hf_ms2 " + whole.getHfMs2());
  }

  @Test
  void theOperatorsGiveThemInAnotherJob() throws Exception {
    Broker broker = shell.broker();
    broker.publish(Uploads.inParts(List.of(file), 1).get(0));

    Launched job = java("OwnFlinkJob", broker.address());

    assertThat(job.awaitExit(0).out())
        .map(line -> line.replaceFirst("^\\d+> ", ""))
        .containsAll(
            analyze("--window=5m").stream()
                .map(window -> "p " + window.getWindowStart() + " " + window.getRmssdMs())
                .toList());
  }

  @Test
  void pythonSendsBeatsAndReadsWindows() throws Exception {
    shell.require(
        PYTHON + " -c 'import confluent_kafka, avro'",
        "Install python3-confluent-kafka and python3-avro.");
    Broker broker = shell.broker();
    Path scripts = home.resolve("examples/python");

    shell.start(PYTHON, scripts.resolve("produce.py"), broker.address(), "p-17", file).awaitExit(0);
    broker.hrvstream("run --until-end --web-port 0").awaitExit(0);
    Launched consumer = shell.start(PYTHON, scripts.resolve("consume.py"), broker.address());
    List<WindowResult> windows = Windows.parse(broker.committed("hrv-windows"));
    consumer.awaitLines(windows.size());

    assertThat(broker.written("hrv-rejected")).isZero();
    List<Double> good =
        windows.stream()
            .filter(window -> window.getQuality().equals("good"))
            .map(WindowResult::getRmssdMs)
            .toList();
    assertThat(good).hasSizeGreaterThan(5);
    assertThat(consumer.out())
        .allMatch(line -> line.startsWith("p-17\t"))
        .filteredOn(line -> line.contains("\tgood\t"))
        .map(line -> Double.valueOf(line.split("\t")[4]))
        .isEqualTo(good);
  }

  private Launched java(String example, Object argument) throws Exception {
    Path source = home.resolve("examples/java/" + example + ".java");
    shell
        .start(Shell.JAVA.resolveSibling("javac"), "-cp", home + "/lib/*", "-d", "classes", source)
        .awaitExit(0);
    return shell.start(
        Shell.JAVA, "-cp", home + "/lib/*:classes", "io.hrvstream.examples." + example, argument);
  }

  private List<WindowResult> analyze(String window) throws Exception {
    List<WindowResult> windows =
        Windows.parse(shell.hrvstream("analyze --format jsonl", window, file).awaitExit(0).out());
    assertThat(windows).isNotEmpty();
    return windows;
  }
}
