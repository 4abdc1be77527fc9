package io.hrvstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DailyOptionsTest {
  private static final long DAY_MICROS = 86_400_000_000L;

  @TempDir Path folder;

  @Test
  void daysEndAtTheZonesMidnight() throws IOException {
    String flags = "analyze --daily --format csv --start 2026-03-01T18:00:00Z";
    Invocation days = Invocation.of(flags + " --day-zone Asia/Kolkata", hour());

    assertThat(days.column("day")).containsExactly("2026-03-01", "2026-03-02");
    assertThat(days.column("beats")).containsExactly("1799", "1801");
    assertThat(days.column("complete")).containsExactly("true", "false");
    assertThat(Invocation.of(flags, hour()).column("time_zone")).containsExactly("UTC");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--day-zone Paris", "--export unused"})
  void refusesWhatItCannotDo(String flag) throws IOException {
    Invocation refused = Invocation.of("analyze --daily " + flag, hour());

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(flag.substring(0, flag.indexOf(' ')));
    assertThat(refused.out()).isEmpty();
  }

  /** The reference takes the intervals between two beats that the database labels as normal. */
  @ParameterizedTest
  @ValueSource(strings = {"nsr001", "nsr004"})
  @EnabledIfEnvironmentVariable(
      named = "HRVSTREAM_DATA",
      matches = ".+",
      disabledReason = "HRVSTREAM_DATA does not name a folder of public recordings")
  void agreesWithTheLabelsOfAHealthyDay(String record) throws Exception {
    Path file = Path.of(System.getenv("HRVSTREAM_DATA"), "nsr2db", record + ".ecg");
    LabelledIntervals labelled = LabelledIntervals.of(file);
    Map<Long, List<Double>> segments = new TreeMap<>();
    labelled
        .millis()
        .headMap(DAY_MICROS)
        .forEach(
            (end, rr) -> {
              if (!rr.isNaN()) {
                segments.computeIfAbsent(end / 300_000_000, key -> new ArrayList<>()).add(rr);
              }
            });

    Invocation day =
        Invocation.of("analyze --daily --format csv --start 2026-03-01T00:00:00Z", file);

    assertThat(day.column("quality").get(0)).isEqualTo("good");
    List<Double> all = segments.values().stream().flatMap(List::stream).toList();
    assertClose(day, "sdnn_ms", deviation(all), 3);
    List<Double> means = segments.values().stream().map(DailyOptionsTest::mean).toList();
    assertClose(day, "sdann_ms", deviation(means), 3);
    assertClose(day, "rmssd_ms", labelled.rmssdMillis(0, DAY_MICROS), 5);
  }

  private static void assertClose(Invocation day, String field, double expected, int percent) {
    assertThat(Double.parseDouble(day.column(field).get(0)))
        .as(field)
        .isCloseTo(expected, withinPercentage(percent));
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElseThrow();
  }

  private static double deviation(List<Double> values) {
    double mean = mean(values);
    return Math.sqrt(mean(values.stream().map(value -> Math.pow(value - mean, 2)).toList()));
  }

  private Path hour() throws IOException {
    return Files.writeString(folder.resolve("p.txt"), "1000\n".repeat(3600));
  }
}
