package io.hrvstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
  @TempDir Path folder;

  @Test
  void listsOnlyWindowsWithinTheRecording() throws IOException {
    Path file = seconds("p.txt", 7 * 60);

    assertThat(Invocation.of("analyze --format csv", file).column("window_start"))
        .extracting(time -> time.substring(0, 16))
        .containsExactly("1970-01-01T00:00", "1970-01-01T00:01", "1970-01-01T00:02");
    assertThat(
            Invocation.of("analyze --format csv --start 2026-03-01T09:00:30+01:00", file)
                .column("window_start"))
        .extracting(time -> time.substring(0, 16))
        .containsExactly("2026-03-01T08:01", "2026-03-01T08:02");
  }

  @Test
  void givesOneRowForAShortRecordingOrWhenAskedTo() throws IOException {
    assertThat(Invocation.of("analyze --format csv", seconds("short.txt", 100)).column("beats"))
        .containsExactly("100");
    Invocation whole = Invocation.of("analyze --format csv --window all", seconds("p.txt", 900));
    assertThat(whole.column("beats")).containsExactly("900");
    assertThat(whole.column("mean_hr_bpm")).containsExactly("60.0");
  }

  @Test
  void analysesTheOtherFilesOfAFolderIfOneIsBad() throws IOException {
    seconds("a.txt", 0);
    seconds("b.txt", 100);
    seconds("b.hea", 1);
    Invocation invocation = Invocation.of("analyze --format csv", folder);

    assertThat(invocation.status()).isEqualTo(2);
    assertThat(invocation.column("patient_id")).containsExactly("b");
    assertThat(invocation.err()).contains("a.txt is empty", "b.hea", "100 beats, 0 gaps");
  }

  @Test
  void beatsPrintsTimesFromTheStartOfTheRecording() throws IOException {
    Path file = Files.writeString(folder.resolve("IBI.csv"), "1560279825, IBI\n2,0.75\n9,0.5\n");

    assertThat(Invocation.of("beats", file).out())
        .containsExactly(
            "time_s,rr_ms,after_gap,sensor",
            "2.000000,750.000,false,ppg",
            "9.000000,500.000,true,ppg");
  }

  @Test
  void aPatientIdStaysTextInASpreadsheetAndOnATerminal() throws IOException {
    Path file = seconds("=1+1\033[2J.txt", 100);

    assertThat(Invocation.of("analyze --format csv", file).column("patient_id"))
        .containsExactly("'=1+1?[2J");
    Invocation table = Invocation.of("analyze", file);
    assertThat(table.out().get(1)).startsWith("=1+1?[2J ");
    assertThat(table.err()).doesNotContain("\033");
  }

  private Path seconds(String name, int count) throws IOException {
    return Files.writeString(folder.resolve(name), "1000\n".repeat(count));
  }
}
