package io.hrvstream.cli.internal.publish;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.recordings.internal.simulation.DueEvent;
import io.hrvstream.recordings.internal.simulation.Fleet;
import io.hrvstream.recordings.internal.simulation.FleetKind;
import io.hrvstream.recordings.internal.simulation.MonthOfNights;
import io.hrvstream.recordings.internal.simulation.Story;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that simulate wearers. */
public final class FleetOptions {
  private static final int USUAL_PATIENTS = 10;
  private static final int MOST_MINUTES = 10 * 365 * 24 * 60;

  @Option(names = "--patients", paramLabel = "N", description = "Simulated wearers. Default: 10.")
  @Nullable Integer patients;

  @Option(
      names = "--minutes",
      paramLabel = "M",
      description = "Simulate this much patient time at full speed, and end.")
  @Nullable Integer minutes;

  @Option(names = "--seed", paramLabel = "N", description = "Picks the fleet. Default: 1.")
  @Nullable Long seed;

  @Option(
      names = "--fleet",
      paramLabel = "clean|mixed",
      description =
          "Clean ECGs, or patches, lossy straps and watches. Default: clean, but mixed in demo.")
  @Nullable FleetKind kind;

  public boolean anyGiven() {
    return patients != null || minutes != null || seed != null || kind != null;
  }

  public boolean endless() {
    return minutes == null;
  }

  public int patients() {
    return patients == null ? USUAL_PATIENTS : patients;
  }

  /** Returns a start from which the fleet never runs ahead of the clock, which the job refuses. */
  public Instant latestStart(Speed speed) {
    Instant now = Instant.now();
    if (minutes == null || speed.factor() <= 1) {
      return now;
    }
    Duration length = Duration.ofMinutes(minutes);
    Duration publishing = speed.wallTime(length.toSeconds() * 1_000_000);
    // On a whole minute, a seed gives the same windows each time.
    return now.plus(publishing).minus(length).truncatedTo(ChronoUnit.MINUTES);
  }

  /** Tells whether the fleet has room for a story, and is small enough to replay its past. */
  public boolean suitsAStory() {
    return endless() && patients() >= 8 && patients() <= 1000;
  }

  public Iterator<DueEvent> monthOfNights(Instant now) {
    if (patients != null || minutes != null || kind != null) {
      throw CommandFailure.badInput(
          "--nights has a fleet of its own. Leave out --patients, --minutes and --fleet.");
    }
    return new MonthOfNights(seed == null ? 1 : seed, now);
  }

  public Iterator<DueEvent> story(FleetKind usual, Instant now) {
    return new Story(kind == null ? usual : kind, seed == null ? 1 : seed, patients(), now);
  }

  public Iterator<DueEvent> events(FleetKind usual, Instant start, int beatsPerEvent) {
    if (patients() < 1) {
      throw CommandFailure.badInput("--patients must be at least 1.");
    }
    if (minutes != null && (minutes < 1 || minutes > MOST_MINUTES)) {
      throw CommandFailure.badInput("--minutes must be from 1 to %d.".formatted(MOST_MINUTES));
    }
    Fleet fleet =
        (kind == null ? usual : kind)
            .create(seed == null ? 1 : seed, patients(), start, beatsPerEvent);
    if (minutes == null) {
      return fleet;
    }
    long endMicros = micros(start.plus(Duration.ofMinutes(minutes)));
    return Stream.generate(fleet::next).takeWhile(due -> due.dueMicros() <= endMicros).iterator();
  }

  public static long micros(Instant time) {
    return time.toEpochMilli() * 1000;
  }
}
