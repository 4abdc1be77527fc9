package io.hrvstream.schemas;

/** The names that the Kafka topics have unless a prefix or other names are given. */
public final class Topics {
  /** Holds {@link BeatEvent}s, keyed by patient. */
  public static final String BEATS = "hrv-beats";

  /** Holds {@link WindowResult}s. */
  public static final String WINDOWS = "hrv-windows";

  /** Holds {@link RejectedEvent}s. */
  public static final String REJECTED = "hrv-rejected";

  /** Holds {@link Alert}s, each at least once. */
  public static final String ALERTS = "hrv-alerts";

  /** Holds a {@link DailySummary} for each patient and day. */
  public static final String DAILY = "hrv-daily";

  /**
   * Holds windows, days and nights as FHIR R4 Observations in JSON, if the job is asked for them.
   */
  public static final String FHIR = "hrv-fhir";

  /** Holds a {@link PatientEntry} for each patient. It is compacted, and keyed by patient. */
  public static final String PATIENTS = "hrv-patients";

  /** Holds an {@link AlertAction} for each thing that a person did about an alert. */
  public static final String ALERT_ACTIONS = "hrv-alert-actions";

  /** Holds the {@link Alert}s that a receiver has not taken yet, in JSON. It is compacted. */
  public static final String UNDELIVERED = "hrv-undelivered";

  /** Holds a {@link NightlySummary} for each patient and night. */
  public static final String NIGHTLY = "hrv-nightly";

  /** Holds alerts as FHIR R4 Flags in JSON, if the job is asked for FHIR. */
  public static final String FHIR_ALERTS = "hrv-fhir-alerts";

  private Topics() {}
}
