package io.hrvstream.cli.internal.files;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** The folder of {@code --export}, in which no two recordings or profiles share a file's name. */
public final class ExportFolder {
  private static final int LONGEST_PART = 80;

  private final Path folder;
  private final Set<String> stems = new HashSet<>();

  private ExportFolder(Path folder) {
    this.folder = folder;
  }

  public static ExportFolder open(Path folder) {
    try {
      return new ExportFolder(Files.createDirectories(folder));
    } catch (IOException e) {
      throw CommandFailure.badInput(
          CommandFailure.reason(e) + ". Give --export a folder that you can write to.");
    }
  }

  public Export begin(String patientId, String profile) {
    String stem = safe(patientId) + "." + safe(profile);
    // Many file systems take names that differ only in case for one.
    for (int copy = 2; !stems.add(stem.toLowerCase(Locale.ROOT)); copy++) {
      stem = safe(patientId) + "-" + copy + "." + safe(profile);
    }
    return new Export(folder, stem);
  }

  /** Leaves nothing that a shell or a path gives a meaning to. The rows hold the true id. */
  private static String safe(String name) {
    String plain = name.replaceAll("^-|[^A-Za-z0-9_-]", "_");
    return plain.substring(0, Math.min(plain.length(), LONGEST_PART));
  }
}
