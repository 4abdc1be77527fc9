package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.recordings.ReadOptions;
import io.hrvstream.recordings.Recording;
import io.hrvstream.recordings.Recordings;
import io.hrvstream.recordings.internal.simulation.Fleet;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The recordings that go through the tests. */
final class TestRecordings {
  private TestRecordings() {}

  /** Returns PhysioNet's nsr001 and the MIT-BIH annotation files, or skips the test. */
  static List<Path> fromPhysioNet() throws IOException {
    String data = System.getenv("HRVSTREAM_DATA");
    assumeTrue(data != null, "Set HRVSTREAM_DATA to the folder that holds nsr2db and mitdb.");
    Path folder = Path.of(data).toAbsolutePath();
    List<Path> files = new ArrayList<>(List.of(folder.resolve("nsr2db/nsr001.ecg")));
    try (Stream<Path> mitdb = Files.list(folder.resolve("mitdb"))) {
      mitdb.filter(file -> file.toString().endsWith(".atr")).sorted().forEach(files::add);
    }
    assertThat(files).hasSizeGreaterThan(1);
    return files;
  }

  /** Writes the first hours of a recording into a folder, as a list of intervals. */
  static Path firstHours(Path file, int hours, Path folder) throws Exception {
    Recording whole = Recordings.read(file, ReadOptions.NONE).get(0);
    long start = whole.startMicros();
    IntervalSeries part = whole.intervals().slice(start, start + hours * 3_600_000_000L);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < part.size(); i++) {
      lines.add(Double.toString(part.rrMicros(i) / 1000.0));
    }
    return Files.write(folder.resolve(whole.patientId() + ".txt"), lines);
  }

  /**
   * Writes half an hour of a simulated wearer's events, with the artefacts that it has, as JSON.
   */
  static Path simulated(Path folder, int seed) throws IOException {
    Instant start = Instant.parse("2026-03-01T08:00:00Z");
    long endMicros = start.plusSeconds(1800).toEpochMilli() * 1000;
    Fleet wearer = Fleet.of(seed, 1, start, 10);
    RecordEncoder json = new RecordEncoder(Encoding.JSON);
    List<String> lines = new ArrayList<>();
    for (Beats sent = wearer.next().beats();
        sent.timeMicros() < endMicros;
        sent = wearer.next().beats()) {
      Beats named =
          new Beats("sim-" + seed, sent.timeMicros(), sent.rrMicros(), sent.sequence(), "", "");
      lines.add(new String(json.encode(named), StandardCharsets.UTF_8));
    }
    return Files.write(folder.resolve("sim-" + seed + ".jsonl"), lines);
  }

  /** Writes a list of intervals around 800 ms that lasts just over the given time. */
  static Path made(Path file, int minutes) throws IOException {
    Random random = new Random(minutes);
    List<String> lines = new ArrayList<>();
    long timeMillis = 0;
    while (timeMillis <= minutes * 60_000L) {
      long rr = Math.round(800 + 40 * Math.sin(timeMillis / 1600.0) + 10 * random.nextGaussian());
      lines.add(Long.toString(rr));
      timeMillis += rr;
    }
    return Files.write(file, lines);
  }
}
