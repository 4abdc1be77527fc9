package io.hrvstream.clients.internal.options;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.operators.TimeRules;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the time rules and the days, for every program that runs the job. */
public final class TimeOptions {
  @Option(
      names = "--reorder-allowance",
      paramLabel = "DURATION",
      description = "How long after its end a window waits for beats out of order. Default: 10s.")
  @Nullable Duration reorderAllowance;

  @Option(
      names = "--silence",
      paramLabel = "DURATION",
      description = "How long a patient may be silent before their windows close. Default: 2m.")
  @Nullable Duration silence;

  @Option(
      names = "--late-limit",
      paramLabel = "DURATION",
      description = "How far behind a patient's newest beat others are used. Default: 24h.")
  @Nullable Duration lateLimit;

  @Option(
      names = "--max-clock-ahead",
      paramLabel = "DURATION",
      description = "How far ahead of its arrival an event's time may be. Default: 2h.")
  @Nullable Duration maxClockAhead;

  @Option(
      names = "--forget-after",
      paramLabel = "DURATION",
      description = "How long a silent patient's state is kept. Default: 7d, and 60d for nights.")
  @Nullable Duration forgetAfter;

  @Option(
      names = "--never-late",
      paramLabel = "DEVICE",
      description =
          "A device_id that never uploads what it has missed, so its holes need no state. A star is any text. May be repeated.")
  List<String> neverLate = new ArrayList<>();

  @Option(
      names = "--close-spread",
      paramLabel = "DURATION",
      description =
          "Close each patient's windows up to this much later, to even out the load. Default: 0s.")
  @Nullable Duration closeSpread;

  @Mixin DayZoneOption dayZone;

  /** Returns a builder that lacks only the broker and what is particular to the command. */
  public JobSettings.Builder job(List<Profile> profiles, ConfigOption config) {
    try {
      TimeRules rules = TimeRules.defaults().withNeverLate(neverLate);
      if (closeSpread != null) {
        rules = rules.withCloseSpread(closeSpread);
      }
      if (reorderAllowance != null) {
        rules = rules.withReorderAllowance(reorderAllowance);
      }
      if (silence != null) {
        rules = rules.withSilence(silence);
      }
      if (lateLimit != null) {
        rules = rules.withLateLimit(lateLimit);
      }
      if (maxClockAhead != null) {
        rules = rules.withMaxClockAhead(maxClockAhead);
      }
      if (forgetAfter != null) {
        rules = rules.withForgetAfter(forgetAfter);
      }
      return JobSettings.builder()
          .profiles(profiles)
          .timeRules(rules)
          .alertRules(AlertSection.read(config, profiles))
          .dayZone(dayZone.zone())
          .nightHours(dayZone.nightHours());
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(e);
    }
  }
}
