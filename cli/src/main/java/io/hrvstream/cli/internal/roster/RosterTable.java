package io.hrvstream.cli.internal.roster;

import io.hrvstream.cli.internal.roster.RosterColumn.Kind;
import io.hrvstream.clients.internal.console.CommandFailure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The columns of a roster and the rows below its heading.
 *
 * @param columns in the order of their kinds, so the patient's id is the first
 */
record RosterTable(char separator, List<RosterColumn> columns, List<CsvRow> rows) {
  private static final Pattern STATED_SEPARATOR = Pattern.compile("(?i)\"?sep=([^\n\"])[^\n]*");
  private static final int MOST_TITLE_LINES = 30;

  /** Refuses a file whose heading is wrong, and leaves the faults of its rows for later. */
  static RosterTable read(
      Path file, Set<String> ownRules, RosterFaults faults, Consumer<String> notes) {
    String text = RosterText.read(file, notes);
    Matcher stated = STATED_SEPARATOR.matcher(text);
    String candidates = ",;\t|";
    if (stated.lookingAt()) {
      candidates = stated.group(1) + candidates;
      text = text.substring(stated.end());
    }
    char separator = separatorOf(file, text, candidates);
    List<CsvRow> all =
        CsvRow.parse(
            text,
            separator,
            line ->
                faults.add(
                    line,
                    "A quoted cell does not end at its closing quote, or has none. Write a quote inside a cell twice."));
    int titles = 0;
    while (titles < all.size() && !isHeading(all.get(titles))) {
      titles++;
    }
    if (titles == all.size()) {
      faults.throwIfAny();
      throw noHeading(file);
    }
    CsvRow heading = all.get(titles);
    List<RosterColumn> columns = columnsOf(heading, ownRules, faults);
    for (CsvRow title : all.subList(0, titles)) {
      // Sorting a sheet with its heading puts patients above it.
      if (title.filledCells() > 2 || title.filledCells() >= heading.filledCells()) {
        faults.add(title.line(), "This row is above the headings. Move it down, or delete it.");
      } else {
        notes.accept("%s, line %d: Skipped as a title.".formatted(file, title.line()));
      }
    }
    List<CsvRow> rows = new ArrayList<>(all.subList(titles + 1, all.size()));
    rows.removeIf(row -> row.cells().equals(heading.cells()));
    CsvRow last = all.get(all.size() - 1);
    if (!text.endsWith("\n") && last.cells().size() < heading.filledCells()) {
      faults.add(last.line(), "The file ends in the middle of this row. Save it again.");
    }
    return new RosterTable(separator, columns, rows);
  }

  /** Returns the separator that cuts the first line with a column of ids into the most cells. */
  private static char separatorOf(Path file, String text, String candidates) {
    for (String line : text.lines().filter(l -> !l.isBlank()).limit(MOST_TITLE_LINES).toList()) {
      char best = 0;
      int most = 0;
      for (int i = 0; i < candidates.length(); i++) {
        char separator = candidates.charAt(i);
        for (CsvRow row : CsvRow.parse(line, separator, unpaired -> {})) {
          if (isHeading(row) && row.cells().size() > most) {
            best = separator;
            most = row.cells().size();
          }
        }
      }
      if (most > 0) {
        return best;
      }
    }
    throw noHeading(file);
  }

  private static boolean isHeading(CsvRow row) {
    return row.cells().stream().anyMatch(RosterColumn::namesPatients);
  }

  private static CommandFailure noHeading(Path file) {
    return CommandFailure.badInput(
        file
            + " has no column patient_id. Begin it with a line of headings, such as patient_id,time_zone,label.team.");
  }

  private static List<RosterColumn> columnsOf(
      CsvRow heading, Set<String> ownRules, RosterFaults faults) {
    List<RosterColumn> columns = new ArrayList<>();
    Map<String, RosterColumn> seen = new HashMap<>();
    int earlierFaults = faults.count();
    for (int i = 0; i < heading.cells().size(); i++) {
      try {
        RosterColumn column = RosterColumn.of(i, heading.cell(i), ownRules);
        RosterColumn twin = seen.putIfAbsent(column.kind() + " " + column.target(), column);
        if (twin != null && column.kind() != Kind.UNNAMED) {
          faults.add(
              heading.line(), column, "Column %s holds the same. Keep one.".formatted(twin.name()));
        }
        columns.add(column);
      } catch (IllegalArgumentException e) {
        RosterColumn unknown = new RosterColumn(i, heading.cell(i), Kind.UNNAMED, "");
        faults.add(heading.line(), unknown, String.valueOf(e.getMessage()));
      }
    }
    if (faults.count() > earlierFaults) {
      faults.throwIfAny();
    }
    columns.sort(Comparator.comparing(RosterColumn::kind));
    return columns;
  }
}
