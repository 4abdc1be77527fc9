package io.hrvstream.schemas.internal;

import java.util.List;
import java.util.Locale;

/** Where a patient stands in a programme. Its place in this list is stored. */
public enum PatientStatus {
  ACTIVE,
  PAUSED,
  DISCHARGED,
  ERASED;

  public static final List<PatientStatus> ALL = List.of(values());

  /** Reads a code in any case, or throws an {@link IllegalArgumentException} that lists them. */
  public static PatientStatus of(String code) {
    return ALL.stream()
        .filter(status -> status.code().equalsIgnoreCase(code))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "status must be active, paused, discharged or erased."));
  }

  /** Returns the value of {@code status} in an entry. */
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
