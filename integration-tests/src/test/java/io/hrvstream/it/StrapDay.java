package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hrvstream.recordings.ReadOptions;
import io.hrvstream.recordings.Recording;
import io.hrvstream.recordings.Recordings;
import io.hrvstream.recordings.internal.events.RecordingEvents;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * A day of MMASH (Rossi et al. 2020): a chest strap behind a phone, stamped to the second. It
 * begins on the morning of 1 January 1970.
 */
record StrapDay(Path file) {
  private static final long HOUR_MICROS = 3_600_000_000L;

  /** Returns all days, or skips the test. */
  static List<StrapDay> all() throws IOException {
    String data = System.getenv("HRVSTREAM_DATA");
    assumeTrue(data != null, "Set HRVSTREAM_DATA to the folder that holds wearables/mmash.");
    try (Stream<Path> people = Files.list(Path.of(data, "wearables/mmash").toAbsolutePath())) {
      return people.sorted().map(person -> new StrapDay(person.resolve("RR.csv.gz"))).toList();
    }
  }

  /** Tells whether a window lies between 01:00 and 06:00. */
  static boolean isAtNight(long startMicros, long endMicros) {
    return startMicros >= 25 * HOUR_MICROS && endMicros <= 30 * HOUR_MICROS;
  }

  Recording recording() throws Exception {
    return Recordings.read(file, ReadOptions.NONE).get(0);
  }

  /** Returns the events of {@code replay}, without their numbers. */
  List<Beats> replayed() throws Exception {
    List<Beats> events = new ArrayList<>();
    RecordingEvents.of(recording(), 10)
        .forEachRemaining(event -> events.add(unnumbered(event.timeMicros(), event.rrMicros())));
    return events;
  }

  /** Returns an event for each few rows, with the stamp of the last of them. */
  List<Beats> inRowsOf(int count) throws IOException {
    List<String[]> rows;
    try (InputStream text = new GZIPInputStream(Files.newInputStream(file))) {
      rows =
          new String(text.readAllBytes(), UTF_8)
              .lines()
              .skip(1)
              .map(row -> row.split(","))
              .toList();
    }
    List<Beats> events = new ArrayList<>();
    for (int first = 0; first < rows.size(); first += count) {
      List<String[]> batch = rows.subList(first, Math.min(rows.size(), first + count));
      String[] last = batch.get(batch.size() - 1);
      events.add(
          unnumbered(
              (last[2].equals("1") ? 0 : 24 * HOUR_MICROS)
                  + LocalTime.parse(last[3]).toNanoOfDay() / 1000,
              batch.stream()
                  .mapToLong(row -> Math.round(1e6 * Double.parseDouble(row[1])))
                  .toArray()));
    }
    return events;
  }

  static Path write(List<Beats> events, Path file) throws IOException {
    RecordEncoder json = new RecordEncoder(Encoding.JSON);
    return Files.write(
        file, events.stream().map(event -> new String(json.encode(event), UTF_8)).toList());
  }

  private static Beats unnumbered(long timeMicros, long[] rrMicros) {
    return new Beats("RR", timeMicros, rrMicros, Beats.NO_SEQUENCE, "", "");
  }
}
