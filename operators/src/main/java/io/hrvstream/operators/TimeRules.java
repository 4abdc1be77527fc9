package io.hrvstream.operators;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How long the job waits for beats, and which times it believes. Immutable. */
public final class TimeRules implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Duration LONGEST = Duration.ofDays(3650);

  private final Duration reorderAllowance;
  private final Duration silence;
  private final Duration lateLimit;
  private final Duration maxClockAhead;
  private final Duration forgetAfter;
  private final Duration forgetNightsAfter;
  private final Duration closeSpread;
  private final ArrayList<String> neverLate;

  private TimeRules(
      Duration reorderAllowance,
      Duration silence,
      Duration lateLimit,
      Duration maxClockAhead,
      Duration forgetAfter,
      Duration forgetNightsAfter,
      Duration closeSpread,
      List<String> neverLate) {
    this.reorderAllowance = checked("reorder-allowance", reorderAllowance, Duration.ZERO);
    this.silence = checked("silence", silence, Duration.ofSeconds(1));
    this.lateLimit = checked("late-limit", lateLimit, Duration.ofSeconds(1));
    this.maxClockAhead = checked("max-clock-ahead", maxClockAhead, Duration.ofSeconds(1));
    this.forgetAfter = checked("forget-after", forgetAfter, Duration.ofSeconds(1));
    this.forgetNightsAfter = forgetNightsAfter;
    this.closeSpread = checked("close-spread", closeSpread, Duration.ZERO);
    this.neverLate = new ArrayList<>(neverLate);
  }

  /** Returns the rules with the default that each accessor names. */
  public static TimeRules defaults() {
    return new TimeRules(
        Duration.ofSeconds(10),
        Duration.ofMinutes(2),
        Duration.ofHours(24),
        Duration.ofHours(2),
        Duration.ofDays(7),
        Duration.ofDays(60),
        Duration.ZERO,
        List.of());
  }

  /** How far a patient's own time must pass a window's end to close it: 10 seconds. */
  public Duration reorderAllowance() {
    return reorderAllowance;
  }

  /** How long after their last arrival a patient's open windows are emitted: 2 minutes. */
  public Duration silence() {
    return silence;
  }

  /** How far behind a patient's newest beat others are still used: 24 hours. */
  public Duration lateLimit() {
    return lateLimit;
  }

  /** How far ahead of its arrival an event's time may be: 2 hours. */
  public Duration maxClockAhead() {
    return maxClockAhead;
  }

  /** How long after their last arrival a patient's state is freed: 7 days. */
  public Duration forgetAfter() {
    return forgetAfter;
  }

  /** How long after it the history of their nights is freed: 60 days, or what was set above. */
  public Duration forgetNightsAfter() {
    return forgetNightsAfter;
  }

  /** The most by which a patient's own delay lengthens their reorder allowance: none. */
  public Duration closeSpread() {
    return closeSpread;
  }

  /** The devices that never upload what they have missed, with a star for any text: none. */
  public List<String> neverLate() {
    return List.copyOf(neverLate);
  }

  public TimeRules withReorderAllowance(Duration value) {
    return new TimeRules(
        value,
        silence,
        lateLimit,
        maxClockAhead,
        forgetAfter,
        forgetNightsAfter,
        closeSpread,
        neverLate);
  }

  public TimeRules withSilence(Duration value) {
    return new TimeRules(
        reorderAllowance,
        value,
        lateLimit,
        maxClockAhead,
        forgetAfter,
        forgetNightsAfter,
        closeSpread,
        neverLate);
  }

  public TimeRules withLateLimit(Duration value) {
    return new TimeRules(
        reorderAllowance,
        silence,
        value,
        maxClockAhead,
        forgetAfter,
        forgetNightsAfter,
        closeSpread,
        neverLate);
  }

  public TimeRules withMaxClockAhead(Duration value) {
    return new TimeRules(
        reorderAllowance,
        silence,
        lateLimit,
        value,
        forgetAfter,
        forgetNightsAfter,
        closeSpread,
        neverLate);
  }

  public TimeRules withForgetAfter(Duration value) {
    return new TimeRules(
        reorderAllowance, silence, lateLimit, maxClockAhead, value, value, closeSpread, neverLate);
  }

  public TimeRules withCloseSpread(Duration value) {
    return new TimeRules(
        reorderAllowance,
        silence,
        lateLimit,
        maxClockAhead,
        forgetAfter,
        forgetNightsAfter,
        value,
        neverLate);
  }

  public TimeRules withNeverLate(List<String> devices) {
    return new TimeRules(
        reorderAllowance,
        silence,
        lateLimit,
        maxClockAhead,
        forgetAfter,
        forgetNightsAfter,
        closeSpread,
        devices);
  }

  private static Duration checked(String name, Duration value, Duration least) {
    if (value.compareTo(least) < 0 || value.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException(
          "%s must lie between %ds and %dd.".formatted(name, least.toSeconds(), LONGEST.toDays()));
    }
    return value;
  }
}
