package io.hrvstream.cli.internal.process;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.ErrorManager;
import java.util.logging.FileHandler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Keeps Flink's and Kafka's logs off the terminal, in files of bounded size. */
public final class LogFile {
  private static final int BYTES_PER_FILE = 20 << 20;
  private static final int FILES = 3;

  private LogFile() {}

  /** Drops all logs until a file is opened. */
  public static void silenceConsole() {
    System.setProperty(
        "java.util.logging.SimpleFormatter.format", "%1$tFT%1$tT.%1$tL%1$tz %4$s %3$s %5$s%6$s%n");
    LogManager.getLogManager().reset();
  }

  /** Logs to a folder that this process alone uses, and returns the file being written. */
  public static Path openIn(Path folder, Terminal terminal) throws IOException {
    open(folder, "hrvstream.%g.log", terminal);
    return folder.resolve("hrvstream.0.log");
  }

  /** Logs to the user's state folder, for the commands that have no folder of their own. */
  public static void openForClient(String command, Terminal terminal) {
    try {
      open(clientFolder(), command + "-%u.%g.log", terminal);
    } catch (IOException e) {
      terminal.note(
          "Kafka's log is not kept (%s). Set XDG_STATE_HOME to a writable folder to keep it."
              .formatted(CommandFailure.reason(e)));
    }
  }

  /** Returns the user's state folder, which may not exist yet. */
  public static Path clientFolder() {
    String stateHome = System.getenv("XDG_STATE_HOME");
    return stateHome == null || stateHome.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".local", "state", "hrvstream")
        : Path.of(stateHome, "hrvstream");
  }

  private static void open(Path folder, String namePattern, Terminal terminal) throws IOException {
    Files.createDirectories(folder);
    String pattern = folder.toAbsolutePath().toString().replace("%", "%%") + "/" + namePattern;
    FileHandler handler = new FileHandler(pattern, BYTES_PER_FILE, FILES, true);
    handler.setEncoding("UTF-8");
    handler.setErrorManager(
        new ErrorManager() {
          private boolean told;

          @Override
          public synchronized void error(String message, Exception cause, int code) {
            if (!told) {
              told = true;
              terminal.note(
                  "Warning: the log cannot be written (%s).%s"
                      .formatted(
                          cause == null ? message : CommandFailure.reason(cause),
                          DiskSpace.complaintIfFull(folder)));
            }
          }
        });
    handler.setFormatter(
        new SimpleFormatter() {
          @Override
          public String format(LogRecord record) {
            return Secrets.hide(super.format(record));
          }
        });
    Logger.getLogger("").addHandler(handler);
  }
}
