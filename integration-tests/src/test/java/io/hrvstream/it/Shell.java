package io.hrvstream.it;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Starts commands as a user would, in a folder with a space in its name, and ends what is left. */
final class Shell {
  static final Path LAUNCHER = Path.of("../bin/hrvstream").toAbsolutePath().normalize();

  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

  /** The words that keep the command after them from running as root. */
  static final List<String> AS_ORDINARY_USER =
      IS_ROOT ? List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups") : List.of();

  /** These processes are too short-lived to repay the optimising compiler. */
  private static final String JAVA_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /**
   * Below the ports that the system hands out, so that no other process gets one meanwhile. Builds
   * that run side by side begin at different ones.
   */
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(10_000 + 200 * (int) (ProcessHandle.current().pid() % 101));

  private final Path folder;
  private final Path launcher;

  private final List<Launched> started;

  Shell(Path temporary) throws IOException {
    this(Files.createDirectories(temporary.resolve("a user")), LAUNCHER, new ArrayList<>());
  }

  private Shell(Path folder, Path launcher, List<Launched> started) {
    this.folder = folder;
    this.launcher = launcher;
    this.started = started;
  }

  /** Returns this shell with the last release in place of this build, or skips the test. */
  Shell released() {
    return new Shell(folder, Release.home().resolve("bin/hrvstream"), started);
  }

  static int freePort() throws IOException {
    while (true) {
      int port = NEXT_PORT.getAndIncrement();
      try (ServerSocket free = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return free.getLocalPort();
      } catch (BindException taken) {
        continue;
      }
    }
  }

  /** Skips the test unless a command succeeds. */
  void require(String check, String cure) throws Exception {
    assumeTrue(start("sh", "-c", check).process().waitFor() == 0, cure);
  }

  void signal(Launched launched, String name) throws Exception {
    start("sh", "-c", "kill -" + name + " " + launched.process().pid()).awaitExit(0);
  }

  Path folder() {
    return folder;
  }

  /** Starts bin/hrvstream with the words of a line, and then further arguments as they are. */
  Launched hrvstream(String line, Object... arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of(launcher));
    command.addAll(List.of(line.split(" ")));
    for (Object argument : arguments) {
      command.addAll(argument instanceof Collection<?> many ? many : List.of(argument));
    }
    return start(command.toArray());
  }

  Launched start(Object... command) throws IOException {
    Path out = folder.resolve(started.size() + ".out");
    Path err = folder.resolve(started.size() + ".err");
    ProcessBuilder builder =
        new ProcessBuilder(List.of(command).stream().map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("HRVSTREAM_JAVA_OPTS", SharedClasses.addTo(JAVA_OPTIONS));
    builder.environment().put("XDG_STATE_HOME", folder.toString());
    Launched launched = new Launched(builder.start(), out, err);
    started.add(launched);
    return launched;
  }

  Broker broker() throws Exception {
    return broker("--port 0");
  }

  Broker broker(String flags) throws Exception {
    Launched process = hrvstream("broker " + flags);
    return new Broker(this, process, process.awaitNote("ready at (\\S+:\\d+)").group(1));
  }

  public void close() throws InterruptedException {
    for (Launched launched : started) {
      launched.kill();
    }
  }
}
