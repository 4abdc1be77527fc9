package io.hrvstream.schemas.internal;

/** The bounds of a valid beat event, set well above real use. */
public final class EventLimits {
  /** Just under Kafka's default limit on a record. */
  public static final int MAX_EVENT_BYTES = 1_000_000;

  /** Over ten hours of beats at rest. */
  public static final int MAX_INTERVALS = 50_000;

  /** Of a patient or device id, in UTF-16 code units. */
  public static final int MAX_ID_LENGTH = 256;

  /** Nesting of JSON, which only fields that are ignored can have. */
  public static final int MAX_JSON_DEPTH = 32;

  /** Of a writer's schema in a registry, in characters. */
  public static final int MAX_SCHEMA_LENGTH = 65_536;

  /** In a writer's schema, where a named type counts each time that it is used. */
  public static final int MAX_SCHEMA_TYPES = 2_000;

  /** Nesting of a writer's schema. */
  public static final int MAX_SCHEMA_DEPTH = 32;

  /** 24 hours. */
  public static final long MAX_INTERVAL_MICROS = 86_400_000_000L;

  /** 48 hours, of all intervals together. It bounds the windows that one event can yield. */
  public static final long MAX_SPAN_MICROS = 2 * MAX_INTERVAL_MICROS;

  /** An event with most of its intervals below this was written in seconds. */
  public static final long SECONDS_LIKE_MICROS = 5_000;

  /** The start of the year 1900. */
  public static final long MIN_TIME_MICROS = -2_208_988_800_000_000L;

  /** The end of the year 9999. */
  public static final long MAX_TIME_MICROS = 253_402_300_799_999_999L;

  /** Leaves room to count on from any sequence number without overflow. */
  public static final long MAX_SEQUENCE = 1L << 62;

  private EventLimits() {}

  /** Tells whether a text can be a patient's id. */
  public static boolean isId(String text) {
    return !text.isEmpty() && text.length() <= MAX_ID_LENGTH && isStorable(text);
  }

  /** Databases refuse NUL, and lone surrogates turn into "?" in UTF-8, which would merge ids. */
  public static boolean isStorable(String text) {
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      if (point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
        return false;
      }
      i += Character.charCount(point);
    }
    return true;
  }
}
