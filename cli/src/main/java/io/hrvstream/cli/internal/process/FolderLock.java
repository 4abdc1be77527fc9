package io.hrvstream.cli.internal.process;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps other processes out of a folder. The system frees it when this one dies. */
public final class FolderLock implements Closeable {
  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  /** Creates and locks the folder that the user named with the given flag. */
  public static FolderLock acquire(Path folder, String flag) {
    try {
      Files.createDirectories(folder);
      FileChannel channel = FileChannel.open(folder.resolve("hrvstream.lock"), CREATE, WRITE);
      if (channel.tryLock() == null) {
        channel.close();
        throw CommandFailure.badInput(
            "Another hrvstream is using %s. Stop it, or give another %s.".formatted(folder, flag));
      }
      return new FolderLock(channel);
    } catch (IOException e) {
      throw CommandFailure.badInput(
          "Cannot write to %s (%s). Give another %s."
              .formatted(folder, CommandFailure.reason(e), flag));
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
