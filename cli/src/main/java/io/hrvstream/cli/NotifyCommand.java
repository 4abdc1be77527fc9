package io.hrvstream.cli;

import io.hrvstream.cli.internal.metrics.MetricsOptions;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.cli.internal.servers.NotifyOptions;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.AlertSection;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.KafkaOptions;
import io.hrvstream.clients.internal.options.RegistryOptions;
import io.hrvstream.services.internal.notify.Notifier;
import io.hrvstream.services.internal.notify.NotifySettings;
import io.hrvstream.web.internal.WebServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "notify",
    description =
        "Deliver alerts to webhooks and to Alertmanager, and watch that results keep coming.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream notify --alertmanager http://localhost:9093",
      "  hrvstream notify --webhook https://care.example/alerts --webhook-secret '$${file:whsec}'",
      "  hrvstream notify --config hrvstream.yaml"
    })
final class NotifyCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;
  @Mixin NotifyOptions options;
  @Mixin KafkaOptions kafka;
  @Mixin RegistryOptions registry;
  @Mixin MetricsOptions metricsOptions;
  @Mixin ConfigOption config;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    NotifySettings settings = options.settings(config, terminal);
    if (settings == null) {
      throw CommandFailure.badInput(
          "Say where alerts go: with --webhook URL, --alertmanager URL, or routes in a settings file.");
    }
    KafkaConnection connection = kafka.connection();
    EntryLimits limits = AlertSection.entryLimits(config);
    LogFile.openForClient("notify", terminal);
    PrometheusRegistry metrics = new PrometheusRegistry();
    WebServer endpoint = metricsOptions.serve(metrics, terminal);
    StopSignal stop = StopSignal.install();
    try (endpoint;
        Notifier notifier =
            NotifyOptions.start(
                settings, connection, registry.reachable(), limits, metrics, terminal)) {
      stop.alsoWhen(notifier::hasDied);
      stop.await();
      stop.requireAskedFor();
    }
    return ExitCode.OK;
  }
}
