package io.hrvstream.recordings.internal.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The layout of a text table, worked out from its first lines, and whether it holds an ECG. */
final class SampleTable {
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?:sampl\\w{1,3}[ _]?(?:rate|freq)|\\bfs\\b)\\D{0,20}(\\d+(?:[.,]\\d+)?)");
  private static final Pattern BEAT_WORDS =
      Pattern.compile("(?i)(?<![a-z])(r-?ri?|ibi|nni?|ppi)(?![a-z])|interval|peak|beat|qrs");

  final char separator;
  final int firstRow;
  final List<String> labels = new ArrayList<>();
  final List<SampleClock> clocks = new ArrayList<>();

  /** The columns that hold numbers and are not time. */
  final List<Integer> signals = new ArrayList<>();

  final @Nullable Double statedRateHz;
  private final List<double[]> columns = new ArrayList<>();

  /** Takes the first lines of a file. */
  SampleTable(List<String> lines) {
    separator = separator(lines);
    List<List<String>> rows =
        lines.stream().map(line -> SampleCells.split(line, separator)).toList();
    int first = 0;
    while (first < rows.size() && !startsData(rows, first)) {
      first++;
    }
    firstRow = first;
    Matcher rate = RATE.matcher(String.join("\n", lines.subList(0, first)));
    statedRateHz = rate.find() ? SampleCells.number(rate.group(1)) : null;
    List<List<String>> data =
        rows.subList(first, rows.size()).stream().filter(row -> numbers(row) > 0).toList();
    int width = data.isEmpty() ? 0 : Math.min(64, data.get(0).size());
    for (int column = 0; column < width; column++) {
      addColumn(column, label(rows.subList(0, first), column, width), data);
    }
  }

  /**
   * Tells a waveform from a list of intervals or beat times. Those never come 100 to the second,
   * never swing about zero, and as beat times only rise.
   */
  boolean holdsEcg() {
    if (signals.isEmpty()) {
      return false;
    }
    boolean named = signals.stream().anyMatch(column -> LeadNames.isEcg(labels.get(column)));
    boolean beatWords = labels.stream().anyMatch(label -> BEAT_WORDS.matcher(label).find());
    if (clocks.stream().anyMatch(this::provesSampling)) {
      return named || !beatWords;
    }
    if (beatWords || columns.size() > signals.size() + clocks.size()) {
      return named && signals.stream().anyMatch(c -> LeadNames.isEcg(labels.get(c)) && swings(c));
    }
    return (named || signals.stream().allMatch(this::swings))
        && clocks.stream().allMatch(clock -> clock.step() == 1);
  }

  /** Returns the column that tells time best, or else one that counts the samples. */
  @Nullable SampleClock clock() {
    return clocks.stream()
        .filter(clock -> clock.tellsTime() || clock.step() == 1)
        .min(Comparator.comparing(clock -> !clock.tellsTime()))
        .orElse(null);
  }

  /** Steps of 800 may be milliseconds between beats as well as microseconds between samples. */
  private boolean provesSampling(SampleClock clock) {
    return clock.tellsTime()
        && clock.rateHz() > 40
        && (clock.unitSeconds() == 1
            || signals.stream().allMatch(this::swings)
            || (clock.step() < 30
                && signals.stream().anyMatch(c -> LeadNames.isEcg(labels.get(c)))));
  }

  private boolean swings(int column) {
    return Arrays.stream(columns.get(column)).filter(value -> value < 0).distinct().count() >= 5;
  }

  private void addColumn(int column, String label, List<List<String>> data) {
    double[] values =
        data.stream()
            .mapToDouble(row -> SampleCells.numberOrClock(SampleCells.at(row, column)))
            .toArray();
    labels.add(label);
    columns.add(values);
    SampleClock clock = SampleClock.of(column, label, values);
    long falls = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    boolean rises = falls <= values.length / 100 && values[values.length - 1] > values[0];
    if (clock != null) {
      clocks.add(clock);
    } else if (!rises && !SampleClock.isTime(label)) {
      signals.add(column);
    }
  }

  /** Takes the name from the first header row of full width; a row of units may follow it. */
  private static String label(List<List<String>> titles, int column, int width) {
    String label = "";
    for (int row = titles.size() - 1; row >= Math.max(0, titles.size() - 2); row--) {
      String cell = SampleCells.at(titles.get(row), column).replaceFirst("^#\\s*", "");
      if (titles.get(row).size() == width
          && (label.isEmpty() || label.matches("(?i)\\W*(.?v|m?s|sec\\w*|[hms:.]{5,})\\W*"))) {
        label = (cell + " " + (label.matches("(?i).*v\\W*") ? "" : label)).strip();
      }
    }
    return label.substring(0, Math.min(60, label.length()));
  }

  private static boolean startsData(List<List<String>> rows, int first) {
    List<String> usual = rows.get(Math.max(first, rows.size() - 2));
    return numbers(rows.get(first)) >= Math.max(1, numbers(usual))
        && rows.get(first).stream().noneMatch(cell -> cell.length() > 60)
        && (rows.get(first).size() <= usual.size() || numbers(usual) == 0)
        && rows.subList(first, Math.min(rows.size(), first + 4)).stream()
            .allMatch(row -> numbers(row) > 0 || String.join("", row).isEmpty());
  }

  private static long numbers(List<String> row) {
    return row.stream().filter(cell -> !Double.isNaN(SampleCells.numberOrClock(cell))).count();
  }

  private static char separator(List<String> lines) {
    List<String> last = lines.subList(Math.max(0, lines.size() - 20), lines.size());
    for (char separator : "\t;|, ".toCharArray()) {
      if (2 * last.stream().filter(line -> line.strip().indexOf(separator) >= 0).count()
          > last.size()) {
        return separator == ',' && isDecimalCommas(last) ? ';' : separator;
      }
    }
    return lines.stream().anyMatch(line -> line.matches("-?\\d+,\\d+")) ? ';' : ',';
  }

  /** One column of 0,125 and -0,25, rather than two of whole numbers. */
  private static boolean isDecimalCommas(List<String> lines) {
    return lines.stream().allMatch(line -> line.strip().matches("(-?\\d+(,\\d+)?)?"))
        && lines.stream().anyMatch(line -> line.matches("-0,.*|.*,0\\d.*"));
  }
}
