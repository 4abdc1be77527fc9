package io.hrvstream.cli;

import io.hrvstream.cli.internal.metrics.MetricsOptions;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.cli.internal.servers.GatewayOptions;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.KafkaOptions;
import io.hrvstream.clients.internal.options.RegistryOptions;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.services.internal.gateway.Gateway;
import io.hrvstream.services.internal.gateway.GatewaySettings;
import io.hrvstream.web.internal.WebServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "gateway",
    description = "Take beats from devices by HTTP and MQTT, and write them to Kafka.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream gateway --token-secret '$${file:secret}'",
      "  hrvstream gateway --token-secret '$${file:secret}' --mqtt mqtt://localhost:1883",
      "  hrvstream gateway --config hrvstream.yaml --host 0.0.0.0 --tls-cert tls.crt --tls-key tls.key"
    })
final class GatewayCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;
  @Mixin GatewayOptions options;
  @Mixin KafkaOptions kafka;

  @Option(
      names = "--output-encoding",
      paramLabel = "avro|json|confluent",
      description = "How bad MQTT messages are written to hrv-rejected. Default: avro.")
  Encoding outputEncoding = Encoding.AVRO;

  @Mixin RegistryOptions registry;
  @Mixin MetricsOptions metricsOptions;
  @Mixin ConfigOption config;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    KafkaConnection connection = kafka.connection();
    GatewaySettings settings =
        options.settings(options.secret.tokens(), connection.topics(), terminal);
    WireFormat format = registry.format(outputEncoding, List.of());
    LogFile.openForClient("gateway", terminal);
    PrometheusRegistry metrics = new PrometheusRegistry();
    WebServer endpoint = metricsOptions.serve(metrics, terminal);
    try (endpoint;
        Gateway gateway = GatewayOptions.start(settings, connection, format, metrics, terminal)) {
      StopSignal stop = StopSignal.install();
      terminal.note("The gateway is at " + gateway.address());
      stop.alsoWhen(gateway::hasDied);
      stop.await();
      stop.requireAskedFor();
    }
    return ExitCode.OK;
  }
}
