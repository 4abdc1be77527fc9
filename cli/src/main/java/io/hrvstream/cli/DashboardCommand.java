package io.hrvstream.cli;

import io.hrvstream.cli.internal.consume.ResultFeed;
import io.hrvstream.cli.internal.process.ListenAddress;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.cli.internal.servers.DashboardOptions;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.FirstContact;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.AlertSection;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.KafkaOptions;
import io.hrvstream.clients.internal.options.PostgresOptions;
import io.hrvstream.clients.internal.options.RegistryOptions;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.History;
import io.hrvstream.dashboard.internal.Limits;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "dashboard",
    description = "Serve a live web page of the fleet and its alerts.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream dashboard",
      "  hrvstream dashboard --host 0.0.0.0 --token '$${file:token}'"
    })
final class DashboardCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description =
          "The page's port. 0 takes any free one. Default: " + DashboardOptions.USUAL_PORT + ".")
  int port = DashboardOptions.USUAL_PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Any but loopback needs --token. Default: 127.0.0.1.")
  String host = Loopback.HOST;

  @Mixin DashboardOptions options;

  /** A list, so that the settings file of the job serves here too. */
  @Option(
      names = "--profile",
      paramLabel = "NAME",
      split = ",",
      description =
          "Whose windows to show; of several, the first. Default: standard, if it is there.")
  List<String> profiles = new ArrayList<>();

  @Option(
      names = "--postgres",
      paramLabel = "URL",
      description = "Read history from postgresql://USER:PASSWORD@HOST/DATABASE.")
  @Nullable String postgres;

  @Mixin KafkaOptions kafka;
  @Mixin RegistryOptions registry;
  @Mixin ConfigOption config;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    KafkaConnection connection = kafka.connection();
    EntryLimits limits = AlertSection.entryLimits(config);
    PostgresDatabase database = postgres == null ? null : PostgresOptions.parse(postgres);
    History history = database == null ? null : new History(database::connect);
    try (Dashboard dashboard = listen(history)) {
      LogFile.openForClient("dashboard", terminal);
      FirstContact.connect(connection).close(Duration.ZERO);
      if (database != null && history != null) {
        database.warnings().forEach(terminal::note);
        try {
          history.check();
        } catch (SQLException e) {
          throw CommandFailure.failed(
              "%s gives no history (%s). Check the URL, that 'hrvstream store' or 'run --postgres' has made the tables, and that the user may read them."
                  .formatted(database, CommandFailure.reason(e)),
              e);
        }
      }
      ResultFeed feed =
          new ResultFeed(connection, registry.reachable(), limits, dashboard, terminal);
      StopSignal stop = StopSignal.install();
      options.announce(dashboard.address(), terminal);
      feed.follow(stop::isRequested);
    }
    return ExitCode.OK;
  }

  private Dashboard listen(@Nullable History history) {
    return options.listen(
        ListenAddress.of(host, port, "--"),
        "--",
        profiles.isEmpty() ? null : profiles.get(0),
        history,
        Limits.forHeap(Runtime.getRuntime().maxMemory()));
  }
}
