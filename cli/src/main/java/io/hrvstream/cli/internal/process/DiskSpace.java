package io.hrvstream.cli.internal.process;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Tells a full disk from other failures. Flink reports it only as a checkpoint that failed. */
public final class DiskSpace {
  private static final long LEAST_BYTES = 8 << 20;

  private DiskSpace() {}

  /**
   * Returns a sentence, with a space before it, if the disk has no room for another copy of what a
   * folder holds. It need not be quite full, as what a failed write has left is deleted at once.
   */
  public static String complaintIfFull(Path folder) {
    long free = folder.toFile().getUsableSpace();
    return Files.isDirectory(folder) && free < LEAST_BYTES + bytesIn(folder.toFile())
        ? String.format(
            Locale.ROOT,
            " The disk under %s is full: it has %,d MB free. Make room there, or move the folder.",
            folder,
            free / 1_000_000)
        : "";
  }

  /** Files come and go meanwhile, which {@link Files#walk} would not bear. */
  private static long bytesIn(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(DiskSpace::bytesIn).sum();
  }
}
