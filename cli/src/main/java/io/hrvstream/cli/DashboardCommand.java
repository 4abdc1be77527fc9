package io.hrvstream.cli;

import io.hrvstream.cli.internal.consume.ResultFeed;
import io.hrvstream.cli.internal.process.ListenAddress;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.cli.internal.servers.DashboardOptions;
import io.hrvstream.cli.internal.servers.ProviderOptions;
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
import io.hrvstream.dashboard.internal.Team;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.WireFormat;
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
    description = "Serve a live web page of the fleet, and the worklist of its alerts.",
    footerHeading = "%nExamples:%n",
    footer = {"  hrvstream dashboard", "  hrvstream dashboard --host 0.0.0.0 --users users.txt"})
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
      description =
          "The address to listen on. Any but loopback needs a sign-in. Default: 127.0.0.1.")
  String host = Loopback.HOST;

  @Mixin DashboardOptions options;
  @Mixin ProviderOptions provider;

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

  @Option(
      names = "--output-encoding",
      paramLabel = "avro|json|confluent",
      description = "How actions are written to Kafka. Default: avro.")
  Encoding outputEncoding = Encoding.AVRO;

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
    WireFormat format = registry.format(outputEncoding, List.of());
    Team team = options.team(provider.provider(terminal), LogFile.clientFolder(), terminal);
    try (Dashboard dashboard = listen(team, history)) {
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
      registry.reachable();
      ResultFeed feed = new ResultFeed(connection, format, limits, dashboard, terminal);
      StopSignal stop = StopSignal.install();
      DashboardOptions.announce(dashboard.address(), team, terminal);
      feed.follow(stop::isRequested);
    }
    return ExitCode.OK;
  }

  private Dashboard listen(Team team, @Nullable History history) {
    return DashboardOptions.listen(
        ListenAddress.of(host, port, "--"),
        "--",
        team,
        profiles.isEmpty() ? null : profiles.get(0),
        history,
        Limits.forHeap(Runtime.getRuntime().maxMemory()));
  }
}
