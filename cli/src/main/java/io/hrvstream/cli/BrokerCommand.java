package io.hrvstream.cli;

import io.hrvstream.cli.internal.broker.BrokerSecurity;
import io.hrvstream.cli.internal.broker.EmbeddedBroker;
import io.hrvstream.cli.internal.process.FolderLock;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.kafka.PropertySources;
import io.hrvstream.clients.internal.kafka.TopicNames;
import io.hrvstream.clients.internal.options.TopicOptions;
import java.io.IOException;
import java.nio.file.Path;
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
    name = "broker",
    description = "Run a Kafka broker on loopback, with our topics made.",
    footerHeading = "%nExamples:%n",
    footer = {"  hrvstream broker", "  hrvstream broker --port 19092 --data-dir trial"})
final class BrokerCommand implements Callable<Integer> {
  static final int USUAL_PORT = 9092;

  @ParentCommand Hrvstream parent;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port, or 0 for any free one. Default: ${DEFAULT-VALUE}.")
  int port = USUAL_PORT;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where records are kept from one start to the next. Default: ${DEFAULT-VALUE}.")
  Path dataDir = Path.of("hrvstream-broker");

  @Option(
      names = "--broker-config",
      paramLabel = "FILE",
      description = "A properties file for the broker. A key store in it turns on TLS.")
  @Nullable Path file;

  @Option(
      names = "--broker-property",
      paramLabel = "KEY=VALUE",
      description = "One such property. Write a secret as $${file:PATH} or $${env:NAME}.")
  List<String> pairs = new ArrayList<>();

  @Option(
      names = "--scram-user",
      paramLabel = "NAME=PASSWORD",
      description = "Demand a login by SASL/SCRAM, and let this user in.")
  List<String> users = new ArrayList<>();

  @Mixin TopicOptions topics;

  @Override
  public Integer call() throws IOException, InterruptedException {
    BrokerSecurity security =
        new BrokerSecurity(PropertySources.read(file, "--broker-property", pairs), users);
    TopicNames names = topics.names();
    StopSignal stop = StopSignal.install();
    int freePort = Loopback.freePort(port, "--port");
    FolderLock lock = FolderLock.acquire(dataDir, "--data-dir");
    Path log = LogFile.openIn(dataDir, parent.terminal());
    try (lock;
        EmbeddedBroker broker = EmbeddedBroker.start(dataDir, freePort, names, security)) {
      parent
          .terminal()
          .note(
              "Kafka is ready at %s (%s). Its log is %s. Ctrl-C stops it."
                  .formatted(broker.connection().bootstrapServers(), security.protocol(), log));
      stop.await();
    }
    return ExitCode.OK;
  }
}
