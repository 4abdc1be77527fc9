package io.hrvstream.dashboard.internal;

import io.hrvstream.analysis.series.Sensor;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page shows of a window. One of release 0.1.0 has nothing from the sensor on. */
record WindowPoint(
    Instant windowStart,
    Instant windowEnd,
    int revision,
    String quality,
    List<String> reasons,
    float coverage,
    @Nullable Float meanHrBpm,
    @Nullable Float rmssdMs,
    @Nullable Float sdnnMs,
    @Nullable Float lfMs2,
    @Nullable Float hfMs2,
    @Nullable Float lfHf,
    @Nullable String sensor,
    @Nullable String deviceId,
    @Nullable Float rmssdLowMs,
    @Nullable Float rmssdHighMs,
    @Nullable Float timingNoiseMs,
    String settingsId) {

  /** Returns the sensor whose values this window may be pooled with. None stated counts as ECG. */
  Sensor kind() {
    return Sensor.PPG.code().equals(sensor) ? Sensor.PPG : Sensor.ECG;
  }

  /** Returns null unless the window is good. */
  @Nullable Float trustedRmssdMs() {
    return quality.equals("good") ? rmssdMs : null;
  }

  LastBeat.Span span() {
    return new LastBeat.Span(windowStart.toEpochMilli(), windowEnd.toEpochMilli(), coverage);
  }
}
