package io.hrvstream.benchmarks.experiments;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The folder of public recordings that HRVSTREAM_DATA names, if it is set. */
public record PublicData(@Nullable String folder) {
  /** The file or folder of that name, such as {@code fantasia/Y1.txt}, which must exist. */
  public Path file(String name) throws IOException {
    if (folder == null || !Files.exists(Path.of(folder, name))) {
      throw new IOException(
          name + " is needed. Set HRVSTREAM_DATA to the folder of recordings that holds it.");
    }
    return Path.of(folder, name);
  }

  /** Returns what a folder holds that matches a glob, in the order of the names. */
  public List<Path> files(String name, String glob) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(file(name), glob)) {
      entries.forEach(files::add);
    }
    files.sort(null);
    return files;
  }
}
