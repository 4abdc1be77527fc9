package io.hrvstream.it;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Release 0.1.0, as bin/build-release builds it from its commit. */
final class Release {
  private Release() {}

  /** Returns its folder, or skips the test. */
  static Path home() {
    String folder = System.getenv("HRVSTREAM_RELEASED");
    assumeTrue(
        folder != null, "Set HRVSTREAM_RELEASED to the folder that bin/build-release prints.");
    return Path.of(folder).toAbsolutePath();
  }
}
