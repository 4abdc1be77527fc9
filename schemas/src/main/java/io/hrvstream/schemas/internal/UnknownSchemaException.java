package io.hrvstream.schemas.internal;

/** A record names a schema that does not exist or cannot be used. The message is safe to log. */
public final class UnknownSchemaException extends Exception {
  private static final long serialVersionUID = 1;

  private final String detail;
  private final boolean readersFault;

  public UnknownSchemaException(String detail) {
    this(detail, false);
  }

  public UnknownSchemaException(String detail, boolean readersFault) {
    super(detail, null, false, false);
    this.detail = detail;
    this.readersFault = readersFault;
  }

  /**
   * Tells whether the record may well be good, and this reader too old or unable to get its schema.
   */
  public boolean isReadersFault() {
    return readersFault;
  }

  @Override
  public String getMessage() {
    return detail;
  }
}
