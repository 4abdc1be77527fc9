package io.hrvstream.cli.internal.servers;

import io.hrvstream.cli.internal.process.FolderLock;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;

/** The folder in which {@code serve} keeps everything, and the few files of its own there. */
public final class PilotFolder implements Closeable {
  private static final int SECRET_BYTES = 32;

  private final Path root;
  private final FolderLock lock;

  /** Locks the folder. A new one is closed to other users, as it will hold health data. */
  public PilotFolder(Path folder) throws IOException {
    root = folder.toAbsolutePath().normalize();
    boolean isNew = !Files.exists(root);
    lock = FolderLock.acquire(root, "--data-dir");
    if (isNew) {
      restrict(root, "rwx------");
    }
  }

  public Path root() {
    return root;
  }

  /** Returns the folder of the job's state. */
  public Path state() {
    return root.resolve("state");
  }

  /** Returns a value for {@code --token-secret}: a reference to a file that is made once. */
  public String tokenSecret() throws IOException {
    Path file = root.resolve("token-secret");
    if (!Files.exists(file)) {
      byte[] secret = new byte[SECRET_BYTES];
      new SecureRandom().nextBytes(secret);
      // A temporary file is for its owner alone, and a crash leaves no half of a secret.
      Path draft = Files.createTempFile(root, "token-secret", null);
      Files.writeString(draft, HexFormat.of().formatHex(secret) + "\n", StandardOpenOption.SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
    return "${file:" + file + "}";
  }

  private static void restrict(Path path, String permissions) throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
