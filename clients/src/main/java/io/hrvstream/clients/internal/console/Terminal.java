package io.hrvstream.clients.internal.console;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;

/** Standard error: notes for the user, and a line of progress if it is a terminal. */
public final class Terminal {
  /** Controls, line separators, and the marks that reverse the direction of what follows. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  private static final String ERASE_LINE = "\r\033[K";
  private static final long REDRAW_NANOS = 200_000_000;
  private static final int PROGRESS_COLUMNS = 79;

  private final PrintStream err;
  private final boolean interactive;
  private boolean progressShown;
  private long drawnAtNanos = System.nanoTime() - REDRAW_NANOS;

  public Terminal(PrintStream err, boolean interactive) {
    this.err = err;
    this.interactive = interactive;
  }

  /** Replaces whatever could move the cursor or command the terminal. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  /** Escapes the same characters inside JSON, which by itself escapes only some of them. */
  public static String escapedAsJson(String json) {
    return UNPRINTABLE
        .matcher(json)
        .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
  }

  public synchronized void note(String sentence) {
    clearProgress();
    err.println(printable(Secrets.hide(sentence)));
  }

  public synchronized void trace(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    Secrets.hide(trace.toString()).lines().forEach(line -> note(line.replace("\t", "    ")));
  }

  /** Redraws the line of progress a few times a second, however often it is called. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a library for one method.
  public synchronized void progress(String format, Object... values) {
    if (interactive && System.nanoTime() - drawnAtNanos >= REDRAW_NANOS) {
      String line = printable(String.format(format, values));
      err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), PROGRESS_COLUMNS)));
      err.flush();
      progressShown = true;
      drawnAtNanos = System.nanoTime();
    }
  }

  public synchronized void clearProgress() {
    if (progressShown) {
      err.print(ERASE_LINE);
      err.flush();
      progressShown = false;
    }
  }
}
