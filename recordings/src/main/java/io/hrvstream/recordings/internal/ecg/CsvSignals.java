package io.hrvstream.recordings.internal.ecg;

import io.hrvstream.recordings.ReadOptions;
import io.hrvstream.recordings.Recording;
import io.hrvstream.recordings.UnreadableRecordingException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a text table with one row for each sample. */
final class CsvSignals {
  private static final int LAYOUT_LINES = 2000;

  private final Path file;
  private final SampleTable table;
  private final @Nullable SampleClock clock;
  private final double rateHz;
  private final Leads leads;
  private double firstTime = Double.NaN;
  private String firstStamp = "";
  private double stretchTime;
  private double lastTime;
  private long stretchRows;
  private long invalidRows;
  private long firstInvalidLine;

  private CsvSignals(
      Path file, SampleTable table, @Nullable Double givenHz, @Nullable String wanted)
      throws UnreadableRecordingException {
    this.file = file;
    this.table = table;
    clock = table.clock();
    double rate = rateHz(file, table, givenHz);
    rateHz = rate;
    List<Leads.Channel> channels = new ArrayList<>();
    for (int column = 0; column < table.labels.size(); column++) {
      channels.add(
          new Leads.Channel(table.labels.get(column), table.signals.contains(column) ? rate : 0));
    }
    leads = new Leads(file, channels, wanted);
  }

  static List<Recording> read(Path file, Reader text, ReadOptions options)
      throws IOException, UnreadableRecordingException {
    ShortLines lines = new ShortLines(file, text);
    List<String> first = new ArrayList<>();
    int characters = 0;
    for (String line;
        first.size() < LAYOUT_LINES && characters < 200_000 && (line = lines.next()) != null; ) {
      first.add(line);
      characters += line.length();
    }
    SampleTable table = new SampleTable(first);
    CsvSignals signals =
        new CsvSignals(
            file,
            table,
            options.samplingRateHz(),
            options.channel() != null ? options.channel() : options.column());
    long number = table.firstRow;
    for (String line : first.subList(table.firstRow, first.size())) {
      signals.row(line, ++number);
    }
    for (String line; (line = lines.next()) != null; ) {
      signals.row(line, ++number);
    }
    signals.endStretch();
    return signals.result(options);
  }

  private static double rateHz(Path file, SampleTable table, @Nullable Double givenHz)
      throws UnreadableRecordingException {
    SampleClock clock = table.clock();
    if (clock != null && clock.tellsTime()) {
      if (givenHz != null && Math.abs(givenHz / clock.rateHz() - 1) > 0.02) {
        throw new UnreadableRecordingException(
            file,
            "has times that step at "
                + Math.round(clock.rateHz())
                + " Hz; leave out --sampling-rate, or remove the time column.");
      }
      return clock.rateHz();
    }
    Double rate = givenHz != null ? givenHz : table.statedRateHz;
    if (rate == null) {
      throw new UnreadableRecordingException(
          file,
          "looks like an ECG, but has no column of evenly spaced times; give --sampling-rate, or --unit if it lists intervals.");
    }
    return rate;
  }

  private void row(String line, long number) throws UnreadableRecordingException {
    List<String> cells = SampleCells.split(line, table.separator);
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    if (clock != null && !advance(clock, SampleCells.at(cells, clock.column()), number)) {
      noteInvalid(number);
      return;
    }
    boolean firstLead = true;
    for (int column : table.signals) {
      BeatDetector detector = leads.detector(column);
      if (detector != null) {
        double sample = SampleCells.number(SampleCells.at(cells, column));
        detector.add(sample);
        if (firstLead && Double.isNaN(sample)) {
          noteInvalid(number);
        }
        firstLead = false;
      }
    }
    stretchRows++;
  }

  private void noteInvalid(long number) {
    if (invalidRows++ == 0) {
      firstInvalidLine = number;
    }
  }

  /** Returns false if the row has no time. */
  private boolean advance(SampleClock clock, String stamp, long number)
      throws UnreadableRecordingException {
    double time = SampleCells.numberOrClock(stamp);
    if (Double.isNaN(time)) {
      return false;
    }
    if (Double.isNaN(firstTime)) {
      firstStamp = stamp;
      firstTime = time;
      stretchTime = time;
      lastTime = time;
    }
    if (stamp.contains(":") && lastTime - time > SampleCells.DAY_SECONDS - 60) {
      time += SampleCells.DAY_SECONDS * Math.rint((lastTime - time) / SampleCells.DAY_SECONDS);
    }
    if (time < lastTime) {
      throw new UnreadableRecordingException(
          file, "goes back in time on line " + number + "; sort its rows, or split it there.");
    }
    if (time - lastTime > clock.longestStep()) {
      endStretch();
      stretchTime = time;
    }
    lastTime = time;
    return true;
  }

  /** The times at both ends of a stretch give its rate better than the first rows did. */
  private void endStretch() {
    if (clock == null || stretchRows == 0) {
      leads.endStretch(0, 1);
      return;
    }
    double unit = clock.tellsTime() ? clock.unitSeconds() : 1 / rateHz;
    double ratio = (lastTime - stretchTime) * unit * rateHz / Math.max(1, stretchRows - 1);
    leads.endStretch((stretchTime - firstTime) * unit, ratio);
    stretchRows = 0;
  }

  private List<Recording> result(ReadOptions options) throws UnreadableRecordingException {
    String invalid = invalidRows + ", the first on line " + firstInvalidLine;
    if (invalidRows > 0 && !leads.showBeats()) {
      throw new UnreadableRecordingException(
          file,
          "shows no heartbeats, and has rows whose time or sample is not a number: "
              + invalid
              + "; export it with plain numbers such as -0.125, or check --channel.");
    }
    double seconds = clock == null ? Double.NaN : firstTime * clock.unitSeconds();
    // Smaller numbers count from the device's own start or epoch, not from 1970.
    LocalDateTime start =
        seconds > 1e9 && seconds < 1e10
            ? LocalDateTime.ofInstant(
                Instant.ofEpochMilli(Math.round(seconds * 1000)), ZoneOffset.UTC)
            : null;
    List<String> notes =
        invalidRows == 0 ? List.of() : List.of("Rows without a time or a sample: " + invalid + ".");
    boolean zoned = !firstStamp.contains(":") || firstStamp.matches(".*(Z|[+-]\\d\\d:?\\d\\d)");
    return new Ecg(leads, start, zoned).toRecordings(file, "a table", options, notes);
  }
}
