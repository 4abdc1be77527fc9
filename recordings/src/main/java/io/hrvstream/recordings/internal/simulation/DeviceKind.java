package io.hrvstream.recordings.internal.simulation;

import java.util.Locale;

/** The devices that a simulated wearer can have. */
enum DeviceKind {
  /** A patch whose events name neither sensor nor device, as those of release 0.1.0. */
  UNNAMED,
  PATCH,
  STRAP,
  WATCH;

  /** Returns {@code watch-000003} for {@code sim-000003}, or the empty string if unnamed. */
  String deviceId(String patientId) {
    return this == UNNAMED
        ? ""
        : name().toLowerCase(Locale.ROOT) + patientId.substring(patientId.indexOf('-'));
  }
}
