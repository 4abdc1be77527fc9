package io.hrvstream.cli.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.dashboard.internal.report.Report;
import io.hrvstream.recordings.Recording;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that makes a page of a recording's windows. */
public final class ReportOption {
  private static final int HEAD_BYTES = 256;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with the plots and indices of one recording.")
  @Nullable Path file;

  private @Nullable Report report;

  /** Refuses what cannot be reported, before any record is printed. */
  public void check(boolean withoutWindows) {
    if (file == null) {
      return;
    }
    if (withoutWindows) {
      throw CommandFailure.badInput(
          "--report shows windows, which --daily, --nightly and --alerts do not give. Run them apart.");
    }
    if (Files.isDirectory(file) || !Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
      throw CommandFailure.badInput(
          "--report is '%s'. Name a file in a folder that exists.".formatted(file));
    }
    if (Files.isRegularFile(file) && !isReplaceable(file)) {
      throw CommandFailure.badInput(
          "--report would replace '%s', which is no report. Choose another name.".formatted(file));
    }
  }

  public void refuseSeveral(RecordingBatch recordings) {
    if (file != null && recordings.holdsSeveral()) {
      throw CommandFailure.badInput(
          "A report is of one recording, and there are several. Run analyze once for each.");
    }
  }

  public void begin(Recording of, DailyOptions nights) {
    if (file != null) {
      report = new Report(of.patientId(), of.description(), of.notes(), of.intervals());
      report.addNights(nights.nightsOf(of));
    }
  }

  public BiConsumer<WindowResult, Analysis> observer(Profile profile) {
    return (window, analysis) -> {
      if (report != null) {
        report.add(profile, window.getWindowStart(), window.getWindowEnd(), analysis);
      }
    };
  }

  public void finish(Terminal terminal) {
    if (file != null && report != null) {
      try {
        Files.write(file, report.finish().getBytes(UTF_8));
      } catch (IOException e) {
        throw CommandFailure.failed(
            "The report could not be written: %s.".formatted(CommandFailure.reason(e)), e);
      }
      terminal.note("The report is in " + file + ".");
    }
  }

  /** Goes by content, as inputs also arrive through links, folders, headers and standard input. */
  private static boolean isReplaceable(Path page) {
    try (InputStream in = Files.newInputStream(page)) {
      String head = new String(in.readNBytes(HEAD_BYTES), UTF_8);
      return head.isEmpty() || head.contains(Report.SIGNATURE);
    } catch (IOException e) {
      throw CommandFailure.badInput(
          "--report cannot be used: %s.".formatted(CommandFailure.reason(e)));
    }
  }
}
