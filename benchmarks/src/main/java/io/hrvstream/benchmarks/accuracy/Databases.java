package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.benchmarks.accuracy.Labelled.Interval;
import io.hrvstream.benchmarks.accuracy.Labelled.Rhythm;
import io.hrvstream.recordings.UnreadableRecordingException;
import io.hrvstream.recordings.internal.wfdb.Annotation;
import io.hrvstream.recordings.internal.wfdb.AnnotationFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Reads the public recordings. An interval is normal here if both its beats are labelled so. */
final class Databases {
  private static final double MILLIS_PER_SAMPLE = 4;

  private Databases() {}

  /** Reads a list of seconds that nobody labelled, from a healthy heart at rest. */
  static List<Interval> healthy(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .map(line -> new Interval(1000 * Double.parseDouble(line), true, Rhythm.OTHER))
        .toList();
  }

  static List<Interval> anaesthesia(Path file) throws IOException {
    List<Interval> intervals = new ArrayList<>();
    double previous = Double.NaN;
    boolean wasNormal = false;
    for (Map<String, String> row : CsvRows.read(file)) {
      String type = CsvRows.cell(row, "beat_type");
      if (!List.of("", "Start", "End").contains(type)) {
        String label = CsvRows.cell(row, "rhythm_label");
        Rhythm rhythm = label.equals("AFIB/AFL") ? Rhythm.FIBRILLATION : Rhythm.OTHER;
        boolean normal = type.equals("N") && rhythm == Rhythm.OTHER && !label.equals("Noise");
        double millis = 1000 * CsvRows.number(row, "time_second");
        if (millis > previous) {
          intervals.add(new Interval(millis - previous, normal && wasNormal, rhythm));
        }
        previous = millis;
        wasNormal = normal;
      }
    }
    return intervals;
  }

  static List<Interval> annotated(Path file) throws IOException {
    AnnotationFile labels;
    try {
      labels = AnnotationFile.read(file);
    } catch (UnreadableRecordingException e) {
      throw new IOException(e.getMessage(), e);
    }
    List<Interval> intervals = new ArrayList<>();
    Rhythm rhythm = Rhythm.OTHER;
    long previous = -1;
    boolean wasNormal = false;
    for (Annotation label : labels.annotations()) {
      if (label.isRhythmChange()) {
        rhythm = rhythm(label.note());
      } else if (label.isBeat()) {
        boolean normal = "NLRB".indexOf(label.symbol()) >= 0 && rhythm == Rhythm.OTHER;
        double millis = (double) (labels.micros(label) - previous) / 1000;
        if (previous >= 0) {
          intervals.add(new Interval(millis, normal && wasNormal, rhythm));
        }
        previous = labels.micros(label);
        wasNormal = normal;
      }
    }
    return intervals;
  }

  /** These records label rhythms and no beats. */
  static List<Interval> fibrillation(Path beats) throws IOException {
    NavigableMap<Long, Rhythm> rhythms = new TreeMap<>();
    rhythms.put(Long.MIN_VALUE, Rhythm.OTHER);
    List<String> changes =
        Files.readAllLines(
            beats.resolveSibling(beats.getFileName().toString().replace("qrs", "atr")));
    for (String line : changes.subList(1, changes.size())) {
      String[] cells = line.strip().split("\\s+", -1);
      rhythms.put(Long.parseLong(cells[1]), rhythm(cells[cells.length - 1]));
    }
    List<Interval> intervals = new ArrayList<>();
    List<String> rows = Files.readAllLines(beats);
    for (String line : rows.subList(1, rows.size())) {
      String[] cells = line.strip().split("\\s+", -1);
      long end = Long.parseLong(cells[2]);
      Rhythm rhythm = Objects.requireNonNull(rhythms.floorEntry(end)).getValue();
      double millis = MILLIS_PER_SAMPLE * (double) (end - Long.parseLong(cells[0]));
      intervals.add(new Interval(millis, false, rhythm));
    }
    return intervals;
  }

  private static Rhythm rhythm(String note) {
    if (note.startsWith("(AFIB")) {
      return Rhythm.FIBRILLATION;
    }
    return note.startsWith("(AFL") || note.startsWith("(VFL") ? Rhythm.FLUTTER : Rhythm.OTHER;
  }
}
