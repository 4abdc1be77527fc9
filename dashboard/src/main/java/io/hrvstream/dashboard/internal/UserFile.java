package io.hrvstream.dashboard.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The people of a file with lines of the form {@code NAME:ROLE:TOKEN}. It follows changes of the
 * file, so that someone can be let in or shut out without a restart. Thread-safe.
 */
public final class UserFile {
  private static final Duration BETWEEN_READS = Duration.ofSeconds(2);

  private final Source source;
  private final Consumer<String> warnings;
  private Map<String, User> byPass;
  private long readNanos = System.nanoTime();
  private String trouble = "";

  /** Gives the file's present text. */
  public interface Source {
    String read() throws IOException;
  }

  /**
   * Reads the file for the first time.
   *
   * @throws IOException with the line that is wrong, of which it quotes nothing
   */
  public UserFile(Source source, Consumer<String> warnings) throws IOException {
    this.source = source;
    this.warnings = warnings;
    List<String> faults = new ArrayList<>();
    byPass = parse(source.read(), faults);
    if (!faults.isEmpty() || byPass.isEmpty()) {
      throw new IOException(faults.isEmpty() ? "it names nobody" : faults.get(0));
    }
  }

  /** Returns whose token has this digest, or null. */
  synchronized @Nullable User find(String pass) {
    if (System.nanoTime() - readNanos > BETWEEN_READS.toNanos()) {
      readNanos = System.nanoTime();
      readAgain();
    }
    User found = null;
    for (Map.Entry<String, User> each : byPass.entrySet()) {
      found = Passes.same(each.getKey(), pass) ? each.getValue() : found;
    }
    return found;
  }

  /** A slip in one line must neither shut out the others nor keep in someone who was removed. */
  private void readAgain() {
    String now;
    try {
      List<String> faults = new ArrayList<>();
      byPass = parse(source.read(), faults);
      now = faults.isEmpty() ? "" : "A line of --users is skipped (%s).".formatted(faults.get(0));
    } catch (IOException e) {
      now = "--users cannot be read now, so the people that it named last still count.";
    }
    if (!now.isEmpty() && !now.equals(trouble)) {
      warnings.accept("Warning: " + now);
    }
    trouble = now;
  }

  private static Map<String, User> parse(String text, List<String> faults) {
    Map<String, User> users = new HashMap<>();
    List<String> lines = text.lines().map(String::strip).toList();
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      String fault = line.isEmpty() || line.startsWith("#") ? null : add(line.split(":", 3), users);
      if (fault != null) {
        faults.add("line %s %s".formatted(at + 1, fault));
      }
    }
    return users;
  }

  /** Returns what is wrong with a line, or null. */
  private static @Nullable String add(String[] parts, Map<String, User> users) {
    if (parts.length < 3) {
      return "must be NAME:ROLE:TOKEN";
    }
    String name = parts[0].strip();
    String role = parts[1].strip().toLowerCase(Locale.ROOT);
    String token = parts[2].strip();
    if (!name.matches("\\P{C}{1," + User.MOST_NAME_CHARACTERS + "}")
        || name.equals(User.SHARED.name())) {
      return "needs a name of 1 to 100 visible characters, other than 'shared'";
    }
    if (!role.equals("viewer") && !role.equals("responder")) {
      return "needs the role viewer or responder";
    }
    if (!Passes.isStrong(token)) {
      return "needs a token of 16 or more ASCII characters and no space, such as from: openssl rand -hex 16";
    }
    boolean taken =
        users.putIfAbsent(Passes.of(token), new User(name, role.equals("responder"))) != null;
    return taken ? "has the token of an earlier line" : null;
  }
}
