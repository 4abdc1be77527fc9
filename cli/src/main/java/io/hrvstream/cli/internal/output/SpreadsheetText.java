package io.hrvstream.cli.internal.output;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a spreadsheet from taking text for a formula, and gives the text back. */
public final class SpreadsheetText {
  private static final Pattern FORMULA = Pattern.compile("^[\\s\\p{Z}]*[=+\\-@]");
  private static final Pattern FORMULA_ERROR =
      Pattern.compile("#(?:N/A|NV|[\\p{Lu}/0]+[!?])|#{3,}");

  /** How exporters keep leading zeros: {@code ="007"} or {@code '007}. */
  private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"([^\"]*)\"|'(\\d+)");

  private SpreadsheetText() {}

  public static String guarded(String text) {
    return FORMULA.matcher(text).find() ? "'" + text : text;
  }

  /** Tells whether this is what a spreadsheet saves for a formula that failed, such as #N/A. */
  public static boolean isError(String cell) {
    return FORMULA_ERROR.matcher(cell).matches();
  }

  /** Returns a cell without its guard, and without the spaces around it, visible or not. */
  public static String typed(String cell) {
    String text = stripped(cell);
    if (text.startsWith("'") && FORMULA.matcher(text.substring(1)).find()) {
      return stripped(text.substring(1));
    }
    Matcher kept = KEPT_AS_TEXT.matcher(text);
    return kept.matches() ? kept.group(kept.group(1) == null ? 2 : 1) : text;
  }

  private static String stripped(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }
}
