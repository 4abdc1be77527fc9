package io.hrvstream.benchmarks.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.LogManager;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The benchmarks of the whole job, each with a real broker and checkpoints. */
@Command(
    name = "benchmark",
    subcommands = {
      AlertDelay.class,
      Throughput.class,
      PacedFleet.class,
      AgainstRelease.class,
      GatewayLoad.class,
      StoreLoad.class
    })
public final class JobBenchmarks {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT)
  boolean help;

  private JobBenchmarks() {}

  public static void main(String[] arguments) {
    LogManager.getLogManager().reset();
    System.exit(
        new CommandLine(new JobBenchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  /** Returns a folder that lasts as long as this process. */
  static Path scratch() throws IOException {
    Path folder = Files.createTempDirectory("hrvstream-benchmark-");
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteDirectoryQuietly(folder.toFile())));
    return folder;
  }
}
