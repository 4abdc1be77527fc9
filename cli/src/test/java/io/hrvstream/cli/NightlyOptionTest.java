package io.hrvstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NightlyOptionTest {
  private static final String NO_DATA =
      "HRVSTREAM_DATA does not name a folder of public recordings";
  private static final long SIX_HOURS_MICROS = 6 * 3_600_000_000L;

  @TempDir Path folder;

  private Path fourHours() throws IOException {
    return Files.writeString(folder.resolve("p.txt"), "1000\n1040\n1000\n960\n".repeat(3600));
  }

  @Test
  void theNightHoursAreThoseOfTheZone() throws IOException {
    String flags = "analyze --nightly --format csv --start 2026-03-01T17:00:00Z";
    Invocation night =
        Invocation.of(flags + " --day-zone Asia/Kolkata --night-hours 22:30-7", fourHours());

    assertThat(night.column("night")).containsExactly("2026-03-02");
    assertThat(night.column("quality")).containsExactly("good");
    assertThat(Double.parseDouble(night.column("rmssd_ms").get(0))).isCloseTo(40, within(0.01));
    assertThat(Invocation.of(flags, fourHours()).err()).contains("nor a beat in the night hours");
  }

  @Test
  void theReportOfALongRecordingHasItsNights() throws IOException {
    Path page = folder.resolve("night.html");
    Invocation.of("analyze --start 2026-03-01T00:00:00Z --report " + page, fourHours());

    assertThat(Files.readString(page))
        .contains("<h2>Nights</h2>", "00:00 to 06:00", "<td>40.0", "learning");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--night-hours late",
        "--night-hours 01:00-02:00",
        "--night-hours 6-0",
        "--daily",
        "--alerts"
      })
  void refusesWhatItCannotDo(String flag) throws IOException {
    Invocation refused = Invocation.of("analyze --nightly " + flag, fourHours());

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(flag.substring(2).replaceAll(" .*", ""));
  }

  /** MMASH (Rossi et al. 2020): a day of each of 14 men, on a chest strap that loses beats. */
  @Test
  @EnabledIfEnvironmentVariable(named = "HRVSTREAM_DATA", matches = ".+", disabledReason = NO_DATA)
  void mostNightsOnALossyStrapGetAnRmssd() throws IOException {
    List<String> values = new ArrayList<>();
    try (Stream<Path> people =
        Files.list(Path.of(System.getenv("HRVSTREAM_DATA"), "wearables/mmash"))) {
      for (Path person : people.toList()) {
        Invocation nights =
            Invocation.of("analyze --nightly --format csv", person.resolve("RR.csv.gz"));
        values.add(nights.column("rmssd_ms").get(0));
      }
    }
    assertThat(values)
        .hasSize(14)
        .filteredOn(value -> !value.isEmpty())
        .hasSizeGreaterThanOrEqualTo(12);
  }

  /** The reference takes the intervals between two beats that the database labels as normal. */
  @ParameterizedTest
  @ValueSource(strings = {"nsr001", "nsr004"})
  @EnabledIfEnvironmentVariable(named = "HRVSTREAM_DATA", matches = ".+", disabledReason = NO_DATA)
  void agreesWithTheLabelsOnSixHours(String record) throws Exception {
    Path file = Path.of(System.getenv("HRVSTREAM_DATA"), "nsr2db", record + ".ecg");
    LabelledIntervals labelled = LabelledIntervals.of(file);
    int close = 0;
    for (int hour = 0; hour < 16; hour++) {
      Instant start = Instant.parse("2026-03-02T00:00:00Z").minusSeconds(3600L * hour);
      Invocation nights = Invocation.of("analyze --nightly --format csv --start " + start, file);
      double rmssd = Double.parseDouble(nights.column("rmssd_ms").get(0));
      long from = hour * SIX_HOURS_MICROS / 6;
      double truth = labelled.rmssdMillis(from, from + SIX_HOURS_MICROS);
      close += Math.abs(rmssd / truth - 1) <= 0.05 ? 1 : 0;
    }
    assertThat(close).isGreaterThanOrEqualTo(15);
  }
}
