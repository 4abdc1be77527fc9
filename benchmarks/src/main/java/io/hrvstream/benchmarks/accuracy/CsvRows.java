package io.hrvstream.benchmarks.accuracy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Reads the public tables, which may be gzipped, by the names of their columns. */
final class CsvRows {
  /** A comma that is not inside a list in brackets. */
  private static final Pattern SEPARATOR = Pattern.compile(",(?![^\\[]*])");

  private CsvRows() {}

  static List<Map<String, String>> read(Path file) throws IOException {
    List<String> lines;
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      lines =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replace("\uFEFF", "")
              .lines()
              .toList();
    }
    String[] names = SEPARATOR.split(lines.get(0), -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = SEPARATOR.split(line, -1);
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < Math.min(names.length, cells.length); i++) {
        row.put(names[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }

  static String cell(Map<String, String> row, String column) {
    return row.getOrDefault(column, "");
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(cell(row, column));
  }
}
