package io.hrvstream.cli.internal.servers;

import io.hrvstream.cli.internal.process.ListenAddress;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.SettingsText;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.dashboard.internal.AuditLog;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.History;
import io.hrvstream.dashboard.internal.Limits;
import io.hrvstream.dashboard.internal.Team;
import io.hrvstream.dashboard.internal.UserFile;
import io.hrvstream.web.internal.IdentityProvider;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say who may use the dashboard. */
public final class DashboardOptions {
  public static final int USUAL_PORT = 8090;

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Who may sign in to the dashboard: lines of NAME:viewer|responder:TOKEN.")
  @Nullable Path users;

  @Option(
      names = "--token",
      paramLabel = "SECRET",
      description = "A token that all its visitors may share. Write $${file:PATH} or $${env:NAME}.")
  @Nullable String token;

  @Option(
      names = "--audit-log",
      paramLabel = "FILE",
      description =
          "Records who opened which patient and who did what. Default: audit.log, beside the log.")
  @Nullable Path auditLog;

  /**
   * Checks the flags, and opens their files.
   *
   * @param logFolder where the audit log is unless a flag says otherwise
   */
  public Team team(@Nullable IdentityProvider provider, Path logFolder, Terminal terminal) {
    return new Team(
        token == null ? null : Secrets.resolve("--token", token),
        userFile(terminal),
        provider,
        audit(logFolder, terminal));
  }

  private @Nullable UserFile userFile(Terminal terminal) {
    Path file = users;
    if (file == null) {
      return null;
    }
    try {
      String first = SettingsText.read(file);
      // A pipe can be read only once.
      boolean rereads = Files.isRegularFile(file);
      return new UserFile(() -> rereads ? SettingsText.read(file) : first, terminal::note);
    } catch (IOException e) {
      throw CommandFailure.badInput(
          "--users %s cannot be used: %s.".formatted(file, CommandFailure.reason(e)));
    }
  }

  private AuditLog audit(Path logFolder, Terminal terminal) {
    try {
      Path file =
          auditLog == null ? Files.createDirectories(logFolder).resolve("audit.log") : auditLog;
      AuditLog log = AuditLog.to(file, terminal::note);
      terminal.note("The audit log is " + file + ".");
      return log;
    } catch (IOException e) {
      if (auditLog != null) {
        throw CommandFailure.badInput(
            "--audit-log cannot be written (%s).".formatted(CommandFailure.reason(e)));
      }
      terminal.note(
          "Warning: no audit log is kept (%s). Give --audit-log FILE."
              .formatted(CommandFailure.reason(e)));
      return AuditLog.NONE;
    }
  }

  /**
   * Starts to listen.
   *
   * @param flags what the names of the flags for the address begin with
   */
  public static Dashboard listen(
      InetSocketAddress address,
      String flags,
      Team team,
      @Nullable String profile,
      @Nullable History history,
      Limits limits) {
    try {
      return new Dashboard(address, team, profile, history, limits);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw ListenAddress.unusable(address, flags, e);
    }
  }

  /** Says where the dashboard is, and how to get in. */
  public static void announce(String address, Team team, Terminal terminal) {
    terminal.note("The dashboard is at " + address);
    if (team.needsSignIn()) {
      terminal.note("It asks for a token on the first visit. It is plain HTTP: put TLS in front.");
    }
  }
}
