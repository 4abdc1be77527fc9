package io.hrvstream.clients.internal.console;

import io.hrvstream.analysis.series.internal.Durations;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** How values are written and mistakes are told, alike in flags and in a settings file. */
public final class Conventions {
  private static final int HELP_COLUMNS = 100;

  private Conventions() {}

  /** Gives the version in the manifest of our jar. */
  public static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"hrvstream " + Version.class.getPackage().getImplementationVersion()};
    }
  }

  public static CommandLine applyTo(CommandLine parser) {
    return parser
        .setUsageHelpWidth(HELP_COLUMNS)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(Duration.class, Conventions::duration)
        .registerConverter(Instant.class, Conventions::time);
  }

  /** Says what is wrong with the arguments, and where to find what is right. */
  public static String explain(ParameterException failure) {
    List<String> similar =
        failure instanceof UnmatchedArgumentException unknown
            ? unknown.getSuggestions()
            : List.of();
    return "%s.%s See '%s --help'."
        .formatted(
            String.valueOf(failure.getMessage()).replaceFirst("\\.$", ""),
            similar.isEmpty() ? "" : " Did you mean " + String.join(" or ", similar) + "?",
            failure.getCommandLine().getCommandSpec().qualifiedName());
  }

  private static Duration duration(String text) {
    try {
      return Durations.parse(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  private static Instant time(String text) {
    if (text.equals("now")) {
      return Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }
    try {
      OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', 'T'));
      if (time.getYear() < 1970 || time.getYear() > 9999) {
        throw new TypeConversionException("'" + text + "' is not in the years 1970 to 9999.");
      }
      return time.toInstant();
    } catch (DateTimeParseException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a time. Write 'now', or such as 2026-03-01T08:00:00Z.");
    }
  }
}
