package io.hrvstream.cli;

import io.hrvstream.cli.internal.broker.EmbeddedBroker;
import io.hrvstream.cli.internal.consume.LiveDashboard;
import io.hrvstream.cli.internal.flink.FlinkSettings;
import io.hrvstream.cli.internal.flink.LocalJob;
import io.hrvstream.cli.internal.flink.StateDirectory;
import io.hrvstream.cli.internal.metrics.MetricsOptions;
import io.hrvstream.cli.internal.process.ListenAddress;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.cli.internal.servers.DashboardOptions;
import io.hrvstream.cli.internal.servers.FirstSteps;
import io.hrvstream.cli.internal.servers.GatewayOptions;
import io.hrvstream.cli.internal.servers.NotifyOptions;
import io.hrvstream.cli.internal.servers.PilotFolder;
import io.hrvstream.cli.internal.servers.TokenSecretOption;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.CheckpointIntervals;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.clients.internal.options.ProfileOptions;
import io.hrvstream.clients.internal.options.TopicOptions;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.History;
import io.hrvstream.dashboard.internal.Team;
import io.hrvstream.services.internal.gateway.DeviceTokens;
import io.hrvstream.services.internal.gateway.Gateway;
import io.hrvstream.services.internal.gateway.GatewaySettings;
import io.hrvstream.services.internal.notify.Notifier;
import io.hrvstream.services.internal.notify.NotifySettings;
import io.hrvstream.web.internal.WebServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "serve",
    description = "Run broker, job, gateway and dashboard in one process that keeps its data.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream serve --data-dir pilot",
      "  hrvstream serve --data-dir pilot --host 0.0.0.0 --tls-cert tls.crt --tls-key tls.key"
    })
final class ServeCommand implements Callable<Integer> {
  private static final String DASHBOARD_FLAGS = "--dashboard-";
  private static final Duration SHORTEST_RETENTION = Duration.ofDays(2);

  @ParentCommand Hrvstream parent;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description =
          "Where everything is kept from one start to the next. Default: ${DEFAULT-VALUE}.")
  Path dataDir = Path.of("hrvstream-data");

  @Option(
      names = "--retention",
      paramLabel = "DURATION",
      description = "How long Kafka keeps beats and results. Default: 90d.")
  Duration retention = Duration.ofDays(90);

  @Mixin GatewayOptions gatewayOptions;

  @Option(
      names = "--dashboard-port",
      paramLabel = "PORT",
      description = "The dashboard's port. Default: 8090, or any free one if that is taken.")
  @Nullable Integer dashboardPort;

  @Option(
      names = "--dashboard-host",
      paramLabel = "ADDRESS",
      description =
          "The dashboard's address. Any but loopback needs a sign-in. Default: 127.0.0.1.")
  String dashboardHost = Loopback.HOST;

  @Mixin DashboardOptions dashboardOptions;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "Kafka's port, on loopback. Default: 9092, or any free one if that is taken.")
  @Nullable Integer kafkaPort;

  @Mixin NotifyOptions notifyOptions;
  @Mixin TopicOptions topics;
  @Mixin LocalJob job;
  @Mixin MetricsOptions metricsOptions;
  @Mixin ConfigOption config;
  @Mixin ProfileOptions profileOptions;

  @Override
  public Integer call() throws IOException, InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    if (retention.compareTo(SHORTEST_RETENTION) < 0) {
      throw CommandFailure.badInput("--retention must be at least 2d.");
    }
    JobSettings.Builder builder = job.settings(profileOptions.forStream(config), config);
    FlinkSettings flink = job.flinkSettings(CheckpointIntervals.BRIEF);
    NotifySettings notifySettings = notifyOptions.settings(config, terminal);
    try (PilotFolder folder = new PilotFolder(dataDir)) {
      Path log = LogFile.openIn(folder.root(), terminal);
      DeviceTokens given = gatewayOptions.secret.tokens();
      String secret = given == null ? folder.tokenSecret() : "SECRET";
      DeviceTokens tokens = given == null ? TokenSecretOption.tokensOf(secret) : given;
      GatewaySettings gatewaySettings = gatewayOptions.settings(tokens, topics.names(), terminal);
      int port = kafkaPort(terminal);
      JobSettings settings =
          builder
              .kafka(new KafkaConnection(Loopback.HOST + ":" + port, Map.of(), topics.names()))
              .build();
      PrometheusRegistry metrics = new PrometheusRegistry();

      WebServer endpoint = metricsOptions.serve(metrics, terminal);
      Team team =
          dashboardOptions.team(gatewaySettings.access().provider(), folder.root(), terminal);
      Dashboard page = listen(team, settings);
      terminal.note("Starting Kafka and Flink in " + folder.root() + ".");
      try (endpoint;
          EmbeddedBroker broker =
              EmbeddedBroker.startLasting(folder.root(), port, topics.names(), retention);
          LiveDashboard dashboard = new LiveDashboard(page, settings, terminal);
          Gateway gateway =
              GatewayOptions.start(
                  gatewaySettings, broker.connection(), settings.wireFormat(), metrics, terminal);
          StateDirectory state = StateDirectory.open(folder.state());
          Notifier notifier =
              notifySettings == null
                  ? null
                  : NotifyOptions.start(
                      notifySettings,
                      settings.kafka(),
                      settings.wireFormat().registry(),
                      settings.entryLimits(),
                      metrics,
                      terminal)) {
        FirstSteps steps = new FirstSteps(gateway.address(), tokens, folder.root());
        Consumer<StopSignal> announce =
            stop -> {
              stop.alsoWhen(() -> gateway.hasDied() || (notifier != null && notifier.hasDied()));
              terminal.note("Kafka is at " + broker.connection().bootstrapServers());
              terminal.note("The gateway is at " + gateway.address());
              DashboardOptions.announce(dashboard.address(), team, terminal);
              if (notifier == null) {
                terminal.note(
                    "Alerts show on the dashboard only. To page someone, add --webhook or --alertmanager.");
              }
              steps.print(secret, terminal);
              terminal.note("Ctrl-C stops all of it. The same command goes on where it was.");
            };
        job.run(builder, flink, new LocalJob.Place(state, log, metrics, terminal), announce);
      }
    }
    return ExitCode.OK;
  }

  private int kafkaPort(Terminal terminal) {
    if (kafkaPort != null) {
      return Loopback.freePort(kafkaPort, "--kafka-port");
    }
    int port = Loopback.portOrAnother(BrokerCommand.USUAL_PORT);
    if (port != BrokerCommand.USUAL_PORT) {
      terminal.note(
          "Warning: port %d is taken. Give other commands --bootstrap-servers %s:%d, or they will reach another Kafka."
              .formatted(BrokerCommand.USUAL_PORT, Loopback.HOST, port));
    }
    return port;
  }

  private Dashboard listen(Team team, JobSettings settings) {
    int port =
        dashboardPort == null ? Loopback.portOrAnother(DashboardOptions.USUAL_PORT) : dashboardPort;
    PostgresDatabase database = settings.postgres();
    return DashboardOptions.listen(
        ListenAddress.of(dashboardHost, port, DASHBOARD_FLAGS),
        DASHBOARD_FLAGS,
        team,
        settings.profiles().get(0).name(),
        database == null ? null : new History(database::connect),
        LiveDashboard.limits());
  }
}
