package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started, with what it has printed so far. */
record Launched(Process process, Path outFile, Path errFile) {
  /** Far above what anything takes. It only keeps a hang from lasting for ever. */
  static final Duration PATIENCE = Duration.ofMinutes(4);

  List<String> out() throws IOException {
    return wholeLines(outFile).lines().toList();
  }

  String err() throws IOException {
    return wholeLines(errFile);
  }

  /** Waits for a match on standard error, and returns it. */
  Matcher awaitNote(String regex) throws Exception {
    Pattern pattern = Pattern.compile(regex);
    await("a note like " + regex, () -> pattern.matcher(err()).find());
    Matcher match = pattern.matcher(err());
    assertThat(match.find()).isTrue();
    return match;
  }

  /** Returns the page of a command that was given --metrics-port, whole numbers without ".0". */
  String metrics() throws Exception {
    URI page = URI.create(awaitNote("(http://127.0.0.1:\\d+/metrics)").group(1));
    try (InputStream in = page.toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace(".0\n", "\n");
    }
  }

  void awaitMetric(String lineRegex) throws Exception {
    Pattern line = Pattern.compile("(?m)^" + lineRegex + "$");
    await(lineRegex, () -> line.matcher(metrics()).find());
  }

  void awaitLines(int count) throws Exception {
    await(count + " lines of output", () -> out().size() >= count);
  }

  /** Waits for a condition, and fails early if this process ends first. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    boolean hopeful = true;
    while (!condition.call()) {
      if (!hopeful) {
        fail("Waited in vain for %s. The process said:%n%s", what, err());
      }
      hopeful = process.isAlive() && System.nanoTime() - deadline < 0;
      Thread.sleep(100);
    }
  }

  Launched awaitExit(int status) throws Exception {
    boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    assertThat(ended).as("has ended, having said:%n%s", err()).isTrue();
    assertThat(process.exitValue()).as("exit status, having said:%n%s", err()).isEqualTo(status);
    return this;
  }

  /** Sends SIGTERM, which acts as Ctrl-C does but is not ignored under a background shell. */
  Launched stop() throws Exception {
    process.destroy();
    return awaitExit(0);
  }

  /** Sends SIGKILL. */
  void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  private static String wholeLines(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    return text.substring(0, text.lastIndexOf('\n') + 1);
  }
}
