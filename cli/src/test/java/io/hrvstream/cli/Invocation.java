package io.hrvstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.cli.internal.output.StandardOutput;
import io.hrvstream.clients.internal.console.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;

/** A command that has run in this process. */
public record Invocation(int status, List<String> out, String err) {
  /** Runs the words of a line, followed by further arguments as they are. */
  public static Invocation of(String line, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new PrintStream(err, true, UTF_8), false);
    String[] words =
        Stream.concat(Stream.of(line.split(" ")), Stream.of(arguments).map(Object::toString))
            .toArray(String[]::new);
    int status = new Hrvstream(terminal, new StandardOutput(out, terminal)).execute(words);
    return new Invocation(status, out.toString(UTF_8).lines().toList(), err.toString(UTF_8));
  }

  /** Returns one column of CSV output that has no quoted cells. */
  List<String> column(String name) {
    int index = List.of(out.get(0).split(",")).indexOf(name);
    return out.stream().skip(1).map(row -> row.split(",", -1)[index]).toList();
  }
}
