package io.hrvstream.cli.internal.output;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Buffers whole lines of UTF-8 and, unlike {@code System.out}, notices when they go nowhere. */
public final class StandardOutput {
  private static final int BUFFER_CHARS = 16_384;

  private final OutputStream out;
  private final Terminal terminal;
  private final StringBuilder lines = new StringBuilder();

  /** The reader has had enough, as {@code head} does. That is no error. */
  public static final class ClosedByReader extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public StandardOutput(OutputStream out, Terminal terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  public void println(String line) {
    lines.append(line).append('\n');
    if (lines.length() >= BUFFER_CHARS) {
      flush();
    }
  }

  public void flush() {
    if (lines.length() == 0) {
      return;
    }
    terminal.clearProgress();
    try {
      out.write(lines.toString().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      if (isBrokenPipe(e)) {
        throw new ClosedByReader();
      }
      throw CommandFailure.failed(
          "The output is incomplete (%s). Send it elsewhere.".formatted(CommandFailure.reason(e)),
          e);
    } finally {
      lines.setLength(0);
    }
  }

  /** Only the message tells, and it is in the user's language, so break a pipe to compare. */
  private static boolean isBrokenPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return Objects.equals(broken.getMessage(), failure.getMessage());
    }
  }
}
