package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.time.Duration;

/** How often the job can take checkpoints, at which its results are committed. */
public final class CheckpointIntervals {
  public static final Duration USUAL = Duration.ofSeconds(10);

  /** For a few wearers, whose results should show at once. */
  public static final Duration BRIEF = Duration.ofSeconds(1);

  private static final Duration SHORTEST = Duration.ofMillis(100);

  /** Output waits in a transaction until the checkpoint, and brokers end those after 15 minutes. */
  public static final Duration LONGEST = Duration.ofMinutes(5);

  private CheckpointIntervals() {}

  /** Refuses an interval outside the limits, in the name of the setting that gave it. */
  public static void check(Duration interval, String setting) {
    if (interval.compareTo(SHORTEST) < 0 || interval.compareTo(LONGEST) > 0) {
      throw CommandFailure.badInput(setting + " must be from 100ms to 5m.");
    }
  }
}
