package io.hrvstream.cli.internal.roster;

import io.hrvstream.cli.internal.output.PackedCells;
import io.hrvstream.cli.internal.output.SpreadsheetText;
import io.hrvstream.cli.internal.patients.EntryDraft;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Applies the cells of a roster to an entry. A bad one throws an {@link IllegalArgumentException}
 * with a sentence for the user.
 */
final class RosterCells {
  private static final String UNIT = "( ?[a-zA-Z]*)";
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d*,\\d+" + UNIT);
  private static final Pattern EXPONENT = Pattern.compile("[+-]?\\d+([.,]\\d+)?[eE][+-]?\\d\\d?");
  private static final Pattern THOUSANDS =
      Pattern.compile("([+-]?[1-9]\\d{0,2}([.,])\\d{3})" + UNIT);
  private static final Pattern DAY_FIRST = Pattern.compile("^(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)"
              + "(?:[T ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?)?"
              + " ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?");

  private final boolean pointsMayGroup;

  /** Spreadsheets separate by semicolons where 1.200 means twelve hundred. */
  RosterCells(char separator) {
    pointsMayGroup = separator == ';';
  }

  static void refuseFormulaError(String cell) {
    if (SpreadsheetText.isError(cell)) {
      throw new IllegalArgumentException(
          "'%s' is a spreadsheet's error, not a value. Mend the cell.".formatted(cell));
    }
  }

  /**
   * Applies one cell. A row's cells come in the order of their kinds.
   *
   * @param packed gathers what the row's cells {@code labels} and {@code alerts} state
   */
  void apply(RosterColumn column, String cell, EntryDraft draft, Map<String, String> packed) {
    refuseFormulaError(cell);
    switch (column.kind()) {
      case PATIENT_ID, PROBLEM -> {}
      case STATUS ->
          draft.setStatus(cell.isEmpty() ? draft.status() : PatientStatus.of(plain(cell)));
      case TIME_ZONE -> draft.setZone(cell.isEmpty() ? null : Enrolment.zoneOf(plain(cell)));
      case PAUSED_UNTIL ->
          draft.setPausedUntil(cell.isEmpty() ? null : endOfPause(plain(cell), draft));
      case DEVICES -> draft.setDevices(PackedCells.items(cell));
      case LABELS -> {
        draft.removeLabels();
        PackedCells.pairs(cell)
            .forEach(
                (name, value) -> {
                  draft.setLabel(name, value);
                  packed.put("labels " + name, value);
                });
      }
      case LABEL -> {
        String value = agreed(cell, "labels", column, packed);
        if (value == null) {
          draft.removeLabel(column.target());
        } else {
          draft.setLabel(column.target(), value);
        }
      }
      case ALERTS -> {
        draft.removeLimits();
        PackedCells.pairs(cell)
            .forEach(
                (name, typed) -> {
                  // A spreadsheet takes this cell for text, so it has not grouped its digits.
                  String value = limit(name, typed, false);
                  draft.setLimit(name, value);
                  packed.put("alerts " + name, value);
                });
      }
      case LIMIT -> {
        String value =
            agreed(limit(column.target(), cell, pointsMayGroup), "alerts", column, packed);
        if (value == null) {
          draft.removeLimit(column.target());
        } else {
          draft.setLimit(column.target(), value);
        }
      }
      case UNNAMED -> {
        if (!cell.isEmpty()) {
          throw new IllegalArgumentException(
              "This column has no heading. Give it one, or delete it.");
        }
      }
    }
  }

  /** Returns what a single cell or its row's packed cell states, or null if neither does. */
  private static @Nullable String agreed(
      String single, String heading, RosterColumn column, Map<String, String> packed) {
    String stated = packed.get(heading + " " + column.target());
    if (stated != null && !single.isEmpty() && !single.equals(stated)) {
      throw new IllegalArgumentException(
          "The row's cell '%s' gives %s another value. Keep one."
              .formatted(heading, column.target()));
    }
    return single.isEmpty() ? stated : single;
  }

  /** Makes full-width characters and no-break spaces plain. Ids and labels stay as typed. */
  private static String plain(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC);
  }

  private static String limit(String name, String typed, boolean pointsMayGroup) {
    if (name.endsWith(".message")) {
      return typed;
    }
    String cell = plain(typed);
    Matcher thousands = THOUSANDS.matcher(cell);
    if (thousands.matches() && (pointsMayGroup || thousands.group(2).equals(","))) {
      throw new IllegalArgumentException(
          "'%s' may have decimals or a thousands mark. Write %s or %s0%s."
              .formatted(
                  cell,
                  cell.replace(thousands.group(2), ""),
                  thousands.group(1),
                  thousands.group(3)));
    }
    if (DECIMAL_COMMA.matcher(cell).matches()) {
      return cell.replace(',', '.');
    }
    if (EXPONENT.matcher(cell).matches()) {
      return new BigDecimal(cell.replace(',', '.')).stripTrailingZeros().toPlainString();
    }
    String word = cell.toLowerCase(Locale.ROOT);
    if (name.endsWith(".enabled")) {
      // A spreadsheet rewrites true and false in capitals, and in its own language.
      return switch (word) {
        case "yes", "1", "wahr", "vrai", "verdadero" -> "true";
        case "no", "0", "falsch", "faux", "falso" -> "false";
        default -> word;
      };
    }
    return name.endsWith(".severity") ? word : cell;
  }

  private static Instant endOfPause(String cell, EntryDraft draft) {
    if (draft.status() != PatientStatus.PAUSED) {
      throw new IllegalArgumentException(
          "Only a paused patient has this time. Set the status to paused, or empty the cell.");
    }
    Matcher time = TIME.matcher(DAY_FIRST.matcher(cell).replaceFirst("$3-$2-$1"));
    String notTime =
        "'%s' is not a time that begins with the year. Write such as 2026-03-01T08:00:00Z."
            .formatted(cell);
    if (!time.matches()) {
      throw new IllegalArgumentException(notTime);
    }
    try {
      int nanos =
          time.group(7) == null
              ? 0
              : Integer.parseInt((time.group(7) + "00000000").substring(0, 9));
      return LocalDateTime.of(
              field(time, 1),
              field(time, 2),
              field(time, 3),
              field(time, 4),
              field(time, 5),
              field(time, 6),
              nanos)
          .atZone(zoneOf(time.group(8), draft))
          .toInstant();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(notTime, e);
    }
  }

  private static ZoneId zoneOf(@Nullable String offset, EntryDraft draft) {
    if (offset != null) {
      return Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset);
    }
    ZoneId own = draft.zone();
    if (own == null) {
      throw new IllegalArgumentException(
          "The time has no offset, and the patient no time_zone. Give either, as in 2026-03-01T08:00:00Z.");
    }
    return own;
  }

  private static int field(Matcher time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }
}
