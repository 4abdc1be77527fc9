package io.hrvstream.cli;

import io.hrvstream.cli.internal.metrics.JobMetrics;
import io.hrvstream.cli.internal.metrics.MetricsOptions;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.FirstContact;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.AlertSection;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.KafkaOptions;
import io.hrvstream.clients.internal.options.PostgresOptions;
import io.hrvstream.clients.internal.options.RegistryOptions;
import io.hrvstream.clients.internal.postgres.PostgresDatabase;
import io.hrvstream.services.internal.store.Store;
import io.hrvstream.services.internal.store.StoreSettings;
import io.hrvstream.web.internal.WebServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "store",
    description = "Copy results and patients' entries from Kafka to PostgreSQL.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream store --postgres 'postgresql://hrv:$${env:PGPASSWORD}@localhost/care'",
      "  hrvstream store --config hrvstream.yaml --until-end"
    })
final class StoreCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;
  @Mixin PostgresOptions postgres;
  @Mixin KafkaOptions kafka;
  @Mixin RegistryOptions registry;

  @Option(names = "--until-end", description = "Write what is committed now, and exit.")
  boolean untilEnd;

  @Mixin MetricsOptions metricsOptions;
  @Mixin ConfigOption config;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    PostgresDatabase database = postgres.database();
    if (database == null) {
      throw CommandFailure.badInput("Say where to write, with --postgres URL.");
    }
    KafkaConnection connection = kafka.connection();
    PrometheusRegistry prometheus = new PrometheusRegistry();
    StoreSettings settings =
        new StoreSettings(
            connection, registry.reachable(), database, AlertSection.entryLimits(config));
    WebServer endpoint = metricsOptions.serve(prometheus, terminal);
    LogFile.openForClient("store", terminal);
    FirstContact.connect(connection).close(Duration.ZERO);
    postgres.prepare(false, terminal);
    StopSignal stop = StopSignal.install();
    JobMetrics metrics = new JobMetrics();
    try (endpoint;
        Store store = Store.start(settings, terminal::note)) {
      metrics.addStore(store, Map.of());
      prometheus.register(metrics);
      BooleanSupplier stopped =
          () -> {
            terminal.progress("%,d records written, %,d to go", store.written(), store.lag());
            return stop.isRequested();
          };
      if (untilEnd && !store.awaitRows(false, stopped)) {
        throw CommandFailure.failed("Stopped before the end. Run again to go on from here.");
      }
      while (!untilEnd && !stopped.getAsBoolean()) {
        if (store.hasDied()) {
          return ExitCode.SOFTWARE;
        }
        stop.await(Duration.ofMillis(250));
      }
      terminal.note("Wrote %,d records.".formatted(store.written()));
      if (untilEnd) {
        store.requireErasuresDone();
      }
    }
    return ExitCode.OK;
  }
}
