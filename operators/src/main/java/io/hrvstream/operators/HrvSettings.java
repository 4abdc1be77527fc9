package io.hrvstream.operators;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.alerts.RuleBook;
import io.hrvstream.operators.internal.daily.NightHours;
import java.io.Serializable;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** What the operators compute. Immutable, and checked when it is made. */
public final class HrvSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int USUAL_MAX_PATIENTS = 10_000_000;

  private final ArrayList<Profile> profiles;
  private final TimeRules timeRules;
  private final AlertRules alertRules;
  private final ZoneId dayZone;
  private final boolean onlyEnrolled;
  private final int maxPatients;
  private final NightHours nightHours;

  private HrvSettings(
      List<Profile> profiles,
      TimeRules timeRules,
      AlertRules alertRules,
      ZoneId dayZone,
      boolean onlyEnrolled,
      int maxPatients,
      NightHours nightHours) {
    if (maxPatients < 1) {
      throw new IllegalArgumentException("max-patients must be at least 1.");
    }
    if (profiles.isEmpty()
        || profiles.stream().map(Profile::name).distinct().count() < profiles.size()) {
      throw new IllegalArgumentException("Give at least one profile, and each name only once.");
    }
    RuleBook.check(alertRules.settings(), profiles);
    this.profiles = new ArrayList<>(profiles);
    this.timeRules = timeRules;
    this.alertRules = alertRules;
    this.dayZone = dayZone;
    this.onlyEnrolled = onlyEnrolled;
    this.maxPatients = maxPatients;
    this.nightHours = nightHours;
  }

  /** Returns the usual time rules, the built-in alerts and days in UTC, for some profiles. */
  public static HrvSettings of(List<Profile> profiles) {
    return new HrvSettings(
        profiles,
        TimeRules.defaults(),
        AlertRules.defaults(),
        ZoneOffset.UTC,
        false,
        USUAL_MAX_PATIENTS,
        NightHours.USUAL);
  }

  public HrvSettings withTimeRules(TimeRules value) {
    return new HrvSettings(
        profiles, value, alertRules, dayZone, onlyEnrolled, maxPatients, nightHours);
  }

  public HrvSettings withAlertRules(AlertRules value) {
    return new HrvSettings(
        profiles, timeRules, value, dayZone, onlyEnrolled, maxPatients, nightHours);
  }

  public HrvSettings withDayZone(ZoneId value) {
    return new HrvSettings(
        profiles, timeRules, alertRules, value, onlyEnrolled, maxPatients, nightHours);
  }

  /** Has the beats of patients without an entry rejected. */
  public HrvSettings withOnlyEnrolled(boolean value) {
    return new HrvSettings(
        profiles, timeRules, alertRules, dayZone, value, maxPatients, nightHours);
  }

  /** Sets from how many patients on a new one needs an entry: 10 million. */
  public HrvSettings withMaxPatients(int value) {
    return new HrvSettings(
        profiles, timeRules, alertRules, dayZone, onlyEnrolled, value, nightHours);
  }

  /** Sets what counts as the night where no sleep is marked: 00:00 to 06:00. */
  public HrvSettings withNightHours(LocalTime from, LocalTime to) {
    return new HrvSettings(
        profiles,
        timeRules,
        alertRules,
        dayZone,
        onlyEnrolled,
        maxPatients,
        new NightHours(from, to));
  }

  /** Returns the profiles, which share one copy of the beats. */
  public List<Profile> profiles() {
    return List.copyOf(profiles);
  }

  public TimeRules timeRules() {
    return timeRules;
  }

  public AlertRules alertRules() {
    return alertRules;
  }

  /** Returns the zone whose midnights end the days of patients who have none of their own. */
  public ZoneId dayZone() {
    return dayZone;
  }

  public boolean onlyEnrolled() {
    return onlyEnrolled;
  }

  public int maxPatients() {
    return maxPatients;
  }

  public LocalTime nightFrom() {
    return nightHours.from();
  }

  public LocalTime nightTo() {
    return nightHours.to();
  }
}
