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

  /** Holds windows as FHIR R4 Observations in JSON, if the job is asked for them. */
  public static final String FHIR = "hrv-fhir";

  /** Holds a {@link PatientEntry} for each patient. It is compacted, and keyed by patient. */
  public static final String PATIENTS = "hrv-patients";

  private Topics() {}
}
