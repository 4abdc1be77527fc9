package io.hrvstream.cli;

import io.hrvstream.cli.internal.servers.TokenSecretOption;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.schemas.internal.EventLimits;
import io.hrvstream.services.internal.gateway.DeviceTokens;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "token",
    description = "Print a token with which a device may send to the gateway.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream token --token-secret '$${file:secret}' --patient p-17",
      "  hrvstream token --token-secret '$${file:secret}' --all-patients --valid-for 365d"
    })
final class TokenCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;
  @Mixin TokenSecretOption secret;

  @Option(
      names = "--patient",
      paramLabel = "ID",
      description = "It may send for this patient alone.")
  @Nullable String patientId;

  @Option(
      names = "--all-patients",
      description = "It may send for anyone, as a vendor's cloud does.")
  boolean allPatients;

  @Option(names = "--valid-for", paramLabel = "DURATION", description = "Default: 30d.")
  Duration life = Duration.ofDays(30);

  @Mixin ConfigOption config;

  @Override
  public Integer call() {
    config.apply();
    DeviceTokens tokens = secret.tokens();
    if (tokens == null) {
      throw CommandFailure.badInput("Give the gateway's --token-secret.");
    }
    if (allPatients == (patientId != null)) {
      throw CommandFailure.badInput("Give either --patient ID or --all-patients.");
    }
    if (patientId != null && !EventLimits.isId(patientId)) {
      throw CommandFailure.badInput(
          "--patient must be 1 to %d characters of valid Unicode."
              .formatted(EventLimits.MAX_ID_LENGTH));
    }
    if (life.isZero()) {
      throw CommandFailure.badInput("--valid-for must be more than 0.");
    }
    Instant now = Instant.now();
    parent.output().println(tokens.issue(patientId, now, life));
    parent.output().flush();
    parent.terminal().note("It expires at " + now.plus(life).truncatedTo(ChronoUnit.SECONDS) + ".");
    return ExitCode.OK;
  }
}
