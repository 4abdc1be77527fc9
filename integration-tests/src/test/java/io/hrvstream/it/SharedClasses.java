package io.hrvstream.it;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A class-data archive of this build, made from one short demo. The tests start hundreds of JVMs,
 * and each takes a third less CPU time with it. A JVM with another class path ignores it.
 */
final class SharedClasses {
  private static final Path ARCHIVE = Path.of("target/classes.jsa").toAbsolutePath();
  private static final Path END_OF_BUILD = Path.of("../cli/target/classpath");

  /** Java writes its remarks on archives to standard output, which the tests read. */
  private static final String QUIET = " -Xlog:disable -Xlog:all=error:stderr -Xlog:cds*=off:stderr";

  private SharedClasses() {}

  /** Returns the given JVM options with those that load the archive, which it makes if need be. */
  static synchronized String addTo(String options) throws IOException {
    // Several test JVMs run side by side.
    try (FileChannel lock = FileChannel.open(Path.of(ARCHIVE + ".lock"), CREATE, WRITE)) {
      lock.lock();
      if (ARCHIVE.toFile().lastModified() <= END_OF_BUILD.toFile().lastModified()) {
        make(options);
      }
    }
    // The launcher splits its options at spaces.
    return ARCHIVE.toString().contains(" ")
        ? options
        : options + QUIET + " -XX:SharedArchiveFile=" + ARCHIVE;
  }

  private static void make(String options) throws IOException {
    Files.deleteIfExists(ARCHIVE);
    Path log = Path.of(ARCHIVE + ".log");
    ProcessBuilder demo =
        new ProcessBuilder(Shell.LAUNCHER.toString(), "demo", "--patients", "1", "--minutes", "6")
            .directory(ARCHIVE.getParent().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    demo.environment().put("JAVA_HOME", System.getProperty("java.home"));
    demo.environment()
        .put(
            "HRVSTREAM_JAVA_OPTS",
            options + QUIET + " -XX:ArchiveClassesAtExit=" + ARCHIVE.getFileName());
    assertThat(demo.start().onExit().join().exitValue()).as("the demo in %s", log).isZero();
  }
}
