package io.hrvstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  /** A sine of 40 ms holds 40² / 2 ms². */
  private static final double POWER_MS2 = 800;

  @TempDir Path folder;

  @Test
  void writesTheBeatsSpectrumAndCourseOfAKnownSine() throws IOException {
    Invocation invocation =
        Invocation.of("analyze --window all --time-course stft --export", out(), sine("p.txt"));
    assertThat(invocation.status()).as(invocation.err()).isZero();

    List<String[]> received = rows("p.standard.beats.csv", ",received,");
    List<String[]> corrected = rows("p.standard.beats.csv", ",corrected,");
    assertThat(received).hasSize(599);
    assertThat(received.get(100)[7]).isEqualTo("missed_beat");
    assertThat(corrected).hasSize(600);
    assertThat(corrected.get(300)[4]).isEqualTo(received.get(299)[4]);
    assertThat(number(corrected.get(300), 8)).isCloseTo(600, within(2.0));
    assertThat(number(corrected.get(300), 9))
        .isCloseTo(number(corrected.get(300), 5) - 600, within(2.0));

    String[] peak =
        rows("p.standard.spectrum.csv", "p,standard,1970").stream()
            .max(Comparator.comparingDouble(row -> number(row, 4)))
            .orElseThrow();
    assertThat(number(peak, 3)).isCloseTo(0.25, within(0.005));

    String[] step = rows("p.standard.course.csv", ",hf,0.15,0.4,200,").get(0);
    assertThat(number(step, 7)).isCloseTo(POWER_MS2, within(0.05 * POWER_MS2));
  }

  @Test
  void namesAreSafeAndDistinctAndTheRowsKeepTheId() throws IOException {
    Invocation.of("analyze --export", out(), sine("=a b.txt"), sine("-A;b.txt"));

    try (Stream<Path> files = Files.list(out())) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .hasSize(6)
          .contains("_a_b.standard.beats.csv", "_A_b-2.standard.beats.csv");
    }
    assertThat(rows("_a_b.standard.beats.csv", ",received,").get(0)[0]).isEqualTo("'=a b");
  }

  @Test
  void refusesAFileInPlaceOfTheFolderBeforePrinting() throws IOException {
    Path file = sine("p.txt");

    Invocation invocation = Invocation.of("analyze --export", file, file);

    assertThat(invocation.err()).contains("is a file", "--export").hasLineCount(1);
    assertThat(invocation.status()).isEqualTo(2);
    assertThat(invocation.out()).isEmpty();
  }

  @Test
  void bandsAreOneCellOfJsonInCsv() throws IOException {
    Path file = sine("p.txt");
    String flags = "analyze --window all --profile wavelet --format ";
    String json = Invocation.of(flags + "jsonl", file).out().get(0);
    String bands = json.substring(json.indexOf("[{\"name\""), json.indexOf(",\"sensor\""));

    assertThat(Invocation.of(flags + "csv", file).out().get(1))
        .contains(",\"" + bands.replace("\"", "\"\"") + "\",ecg,");
    assertThat(Invocation.of("analyze --format csv", file).column("bands")).containsOnly("[]");
  }

  private Path out() {
    return folder.resolve("new/out");
  }

  private List<String[]> rows(String file, String holding) throws IOException {
    List<String> lines = Files.readAllLines(out().resolve(file));
    int columns = lines.get(0).split(",", -1).length;
    List<String[]> rows =
        lines.stream().filter(row -> row.contains(holding)).map(row -> row.split(",", -1)).toList();
    assertThat(rows).isNotEmpty().allMatch(row -> row.length == columns);
    return rows;
  }

  private static double number(String[] row, int column) {
    return Double.parseDouble(row[column]);
  }

  /** Writes 600 intervals of 600 ms that swing at 0.25 Hz, and misses one beat. */
  private Path sine(String name) throws IOException {
    List<Long> intervals = new ArrayList<>();
    for (long millis = 0; intervals.size() < 600; millis += intervals.get(intervals.size() - 1)) {
      intervals.add(Math.round(600 + 40 * Math.sin(2 * Math.PI * 0.25 * (double) millis / 1000)));
    }
    intervals.set(100, intervals.get(100) + intervals.remove(101));
    return Files.write(folder.resolve(name), intervals.stream().map(Object::toString).toList());
  }
}
