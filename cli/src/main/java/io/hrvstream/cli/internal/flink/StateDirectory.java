package io.hrvstream.cli.internal.flink;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.cli.internal.process.FolderLock;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.options.StateBackend;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.util.FileUtils;

/**
 * The folder that carries the job's state from one run to the next.
 *
 * <pre>
 * run-000007/checkpoints/JOB/chk-41/_metadata
 * run-000007/savepoints/savepoint-ID/_metadata
 * run-000007/scratch/
 * run-000007/backend
 * run-000007/terms.properties
 * settings/SETTINGS_ID.txt
 * </pre>
 *
 * <p>Each run writes to a folder of its own. Flink restores without claiming the old files, so the
 * first snapshot of a run is complete in itself, and from then on earlier runs are not needed.
 */
public final class StateDirectory implements Closeable {
  private static final Pattern RUN_NAME = Pattern.compile("run-\\d{6,9}");

  /** Flink gives this file its name last, so it marks a complete snapshot. */
  private static final String METADATA = "_metadata";

  private static final String BACKEND = "backend";

  private static final String CONDITIONS = "terms.properties";

  private final FolderLock lock;
  private final Path root;
  private final Path run;

  /** Newest first. */
  private final List<Path> earlierRuns;

  private StateDirectory(FolderLock lock, Path root) throws IOException {
    this.lock = lock;
    this.root = root;
    earlierRuns = new ArrayList<>(children(root));
    earlierRuns.removeIf(path -> !RUN_NAME.matcher(path.getFileName().toString()).matches());
    earlierRuns.sort(Comparator.comparingInt(StateDirectory::runNumber).reversed());
    int number = earlierRuns.isEmpty() ? 1 : runNumber(earlierRuns.get(0)) + 1;
    run = root.resolve(String.format(Locale.ROOT, "run-%06d", number));
    Files.createDirectories(scratch());
  }

  /** Locks the folder, creating it if need be, and begins a new run in it. */
  public static StateDirectory open(Path folder) throws IOException {
    return new StateDirectory(FolderLock.acquire(folder, "--state-dir"), folder.toAbsolutePath());
  }

  public Path root() {
    return root;
  }

  Path checkpoints() {
    return run.resolve("checkpoints");
  }

  Path savepoints() {
    return run.resolve("savepoints");
  }

  /** Working files that no later run needs. */
  Path scratch() {
    return run.resolve("scratch");
  }

  /** Returns the newest complete checkpoint or savepoint of the earlier runs. */
  public Optional<Path> newestSnapshot() throws IOException {
    for (Path earlier : earlierRuns) {
      List<Path> snapshots = snapshots(earlier);
      if (!snapshots.isEmpty()) {
        snapshots.forEach(StateDirectory::checkpointId);
        return snapshots.stream().max(Comparator.comparingLong(StateDirectory::checkpointId));
      }
    }
    return Optional.empty();
  }

  /** Notes this run's backend, and refuses it if the run must resume from another's checkpoint. */
  public void useBackend(StateBackend backend) throws IOException {
    String name = backend.name().toLowerCase(Locale.ROOT);
    Optional<Path> snapshot = newestSnapshot();
    for (Path earlier : earlierRuns) {
      if (snapshot.isPresent()
          && snapshot.get().startsWith(earlier.resolve("checkpoints"))
          && Files.exists(earlier.resolve(BACKEND))) {
        String writer = Files.readString(earlier.resolve(BACKEND));
        if (!writer.equals(name)) {
          throw CommandFailure.badInput(
              "The last run left a checkpoint that needs --state-backend %s. Run with that and stop with Ctrl-C, and then any backend can resume."
                  .formatted(writer));
        }
      }
    }
    Files.writeString(run.resolve(BACKEND), name);
  }

  /**
   * Notes and returns this run's conditions, or refuses them if the stored state cannot serve them.
   */
  public ResumeConditions agree(ResumeConditions wanted, String beatsTopic) throws IOException {
    ResumeConditions agreed = wanted;
    Optional<Path> snapshot = newestSnapshot();
    if (snapshot.isPresent()) {
      Path stored = root.resolve(root.relativize(snapshot.get()).getName(0)).resolve(CONDITIONS);
      agreed =
          wanted.resuming(Files.exists(stored) ? ResumeConditions.read(stored) : null, beatsTopic);
    }
    agreed.write(run.resolve(CONDITIONS));
    return agreed;
  }

  /** Keeps what each settings_id stands for. Results outlive runs, so these are never pruned. */
  public void recordSettings(List<Profile> profiles) throws IOException {
    Path folder = Files.createDirectories(root.resolve("settings"));
    for (Profile profile : profiles) {
      Files.write(
          folder.resolve(profile.settingsId() + ".txt"),
          profile.settings().entrySet().stream().map(Object::toString).toList());
    }
  }

  /** Deletes the earlier runs if this one has a snapshot of its own. */
  void pruneSupersededRuns() throws IOException {
    if (!earlierRuns.isEmpty() && !snapshots(run).isEmpty()) {
      for (Path earlier : earlierRuns) {
        FileUtils.deleteDirectory(earlier.toFile());
      }
      earlierRuns.clear();
    }
  }

  private static List<Path> snapshots(Path run) throws IOException {
    List<Path> candidates = new ArrayList<>(children(run.resolve("savepoints")));
    for (Path job : children(run.resolve("checkpoints"))) {
      candidates.addAll(children(job));
    }
    return candidates.stream().filter(path -> Files.exists(path.resolve(METADATA))).toList();
  }

  /** Checkpoints and savepoints are numbered by one counter, which no change of clock disturbs. */
  private static long checkpointId(Path snapshot) {
    try (var in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(snapshot.resolve(METADATA))))) {
      ClassLoader loader = StateDirectory.class.getClassLoader();
      return Checkpoints.loadCheckpointMetadata(in, loader, snapshot.toString()).getCheckpointId();
    } catch (IOException | IllegalArgumentException e) {
      // Going back to an older snapshot unasked would publish its windows a second time.
      throw CommandFailure.failed(
          "The state in %s is damaged. Restore it from a backup, or give a new --state-dir to compute all windows again."
              .formatted(snapshot),
          e);
    }
  }

  private static int runNumber(Path run) {
    return Integer.parseInt(run.getFileName().toString().substring("run-".length()));
  }

  private static List<Path> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      pruneSupersededRuns();
      FileUtils.deleteDirectory((snapshots(run).isEmpty() ? run : scratch()).toFile());
    }
  }
}
