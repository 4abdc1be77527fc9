package io.hrvstream.operators.internal.daily;

import java.io.Serializable;
import java.time.Duration;
import java.time.LocalTime;

/**
 * The hours that count as the night of a patient whose device marks no sleep. They end on the
 * night's date, and may begin on its eve.
 */
public record NightHours(LocalTime from, LocalTime to) implements Serializable {
  private static final Duration LONGEST = Duration.ofHours(16);

  public static final NightHours USUAL = new NightHours(LocalTime.MIDNIGHT, LocalTime.of(6, 0));

  /** Refuses hours that could give no good night, or are most of a day. */
  public NightHours {
    Duration length = Duration.between(from, to).plusDays(from.isAfter(to) ? 1 : 0);
    if (length.compareTo(NightFigures.LEAST_GOOD) <= 0 || length.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException(
          "night-hours must span more than %d hours and at most %d, as 23:00-07:00 does."
              .formatted(NightFigures.LEAST_GOOD.toHours(), LONGEST.toHours()));
    }
  }
}
