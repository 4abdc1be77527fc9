package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.WindowResult;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DemoIT extends ShellFixture {
  @Test
  void showsALiveTableFromHistoryWithoutNoise() throws Exception {
    Instant started = Instant.now();
    Launched demo = shell.hrvstream("demo --patients 3");
    demo.awaitLines(4);

    assertThat(demo.out().get(0)).startsWith("patient_id").contains("rmssd_ms", "quality");
    String[] row = demo.out().get(1).split(" {2,}");
    Instant windowStart =
        LocalDateTime.parse(row[1].replace(' ', 'T').replace("Z", "")).toInstant(ZoneOffset.UTC);
    assertThat(windowStart).isBefore(started.minusSeconds(120));
    assertThat(Double.parseDouble(row[3])).as("heart rate").isBetween(35.0, 200.0);

    String web = demo.awaitNote("(http://127\\.0\\.0\\.1:\\d+)").group(1);
    assertThat(get(web + "/jobs/overview")).contains("\"state\":\"RUNNING\"");
    assertThat(get(web + "/config")).contains("\"web-submit\":false");
    assertThat(get(web + "/index.html")).contains("Apache Flink");
    String dashboard = demo.awaitNote("dashboard is at (\\S+)").group(1);
    assertThat(get(dashboard + "api/status")).contains("\"profile\":\"standard\"");

    Path log = Path.of(demo.awaitNote("log is (\\S+\\.log)").group(1));
    assertThat(Files.readString(log)).contains("org.apache.flink", "kafka.server");
    demo.stop();
    assertThat(demo.err()).hasLineCount(6).doesNotContain("WARN", "INFO", "SLF4J", "\r");
    assertThat(log.getParent()).doesNotExist();
  }

  @Test
  void raisesTheAlertsOfItsStories() throws Exception {
    Launched demo = shell.hrvstream("demo");
    String fleet = demo.awaitNote("dashboard is at (\\S+)").group(1) + "api/fleet?q=";

    demo.await(
        "the fibrillation",
        () -> get(fleet + "sim-fibrillation").contains("\"rule\":\"irregular_rhythm\""));
    demo.await(
        "the loose strap",
        () -> get(fleet + "sim-loose-strap").contains("\"rule\":\"poor_signal\""));
    assertThat(get(fleet + "&label=team=north")).contains("sim-fibrillation", "America/Chicago");
    demo.stop();
  }

  @Test
  @Tag("long")
  void givesTheNumbersOfAnalyzeForEveryProfileOnRealRecordings() throws Exception {
    List<Path> files = new ArrayList<>(TestRecordings.fromPhysioNet());
    files.set(0, TestRecordings.firstHours(files.get(0), 3, shell.folder()));
    Files.writeString(
        shell.folder().resolve("all.yaml"),
        """
        format: jsonl
        checkpoint-interval: 2s
        profile: [standard, kubios, parametric, uneven, exercise, wavelet, own]
        profiles:
          own: {window: 10m, step: 10m, time-course: stft, bands: {paced: [0.08, 0.12]}}
        """);
    Launched demo = shell.hrvstream("demo --config all.yaml", files);
    List<String> analysed =
        shell.hrvstream("analyze --config all.yaml", files).awaitExit(0).out().stream()
            .filter(DemoIT::isOnTheGrid)
            .toList();

    // 3 hours of nsr001, and 26 whole windows in each half hour of MIT-BIH.
    assertThat(analysed).hasSizeGreaterThan(5 * (175 + 25 * (files.size() - 1)));
    List<WindowResult> windows = Windows.parse(analysed);
    assertThat(profilesOf(windows, window -> window.getHfMs2() != null)).hasSize(7);
    assertThat(profilesOf(windows, window -> window.getCourseStepS() != null))
        .containsExactlyInAnyOrder("wavelet", "own");
    Windows.assertSame(demo.awaitExit(0).out(), analysed);
  }

  @Test
  void runsASimulatedFleetToItsEnd() throws Exception {
    Launched demo = shell.hrvstream("demo --patients 4 --minutes 10 --format jsonl").awaitExit(0);

    List<WindowResult> windows = Windows.parse(demo.out());
    assertThat(windows.stream().map(WindowResult::getPatientId).distinct()).hasSize(4);
    // Ten minutes touch 14 windows, and one more if they do not begin on a whole minute.
    assertThat(windows).hasSizeBetween(4 * 13, 4 * 16);
  }

  /** A recording too short for a 30-minute window gives one row of its own, which no job does. */
  private static boolean isOnTheGrid(String line) {
    WindowResult window = Windows.parse(List.of(line)).get(0);
    return !window.getProfile().equals("exercise")
        || window.getWindowStart().plusSeconds(30 * 60).equals(window.getWindowEnd());
  }

  private static List<String> profilesOf(List<WindowResult> windows, Predicate<WindowResult> test) {
    return windows.stream().filter(test).map(WindowResult::getProfile).distinct().toList();
  }

  static String get(String address) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(address)).build();
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .build()
        .send(request, BodyHandlers.ofString())
        .body();
  }
}
