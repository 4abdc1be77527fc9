package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of every command that sums up days. */
public final class DayZoneOption {
  @Option(
      names = "--day-zone",
      paramLabel = "ZONE",
      description = "Whose midnights end the daily summaries, such as Europe/Paris. Default: UTC.")
  @Nullable String name;

  public ZoneId zone() {
    try {
      return name == null ? ZoneOffset.UTC : ZoneId.of(name);
    } catch (DateTimeException e) {
      throw CommandFailure.badInput(
          "--day-zone '%s' is no time zone. Give a name such as Europe/Paris, or an offset such as +05:30."
              .formatted(name));
    }
  }
}
