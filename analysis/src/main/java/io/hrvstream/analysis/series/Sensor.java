package io.hrvstream.analysis.series;

import java.util.Locale;

/** How a device finds the beats. */
public enum Sensor {
  /** Electrodes, as in a strap or a patch. A sensor that is not stated is taken for this. */
  ECG,
  /** Light through the skin, as on a wrist, in a ring or by a camera. */
  PPG;

  private final String code = name().toLowerCase(Locale.ROOT);

  /** Returns the word that stands in records. */
  public String code() {
    return code;
  }
}
