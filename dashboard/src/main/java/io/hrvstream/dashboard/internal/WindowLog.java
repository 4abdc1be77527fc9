package io.hrvstream.dashboard.internal;

import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.schemas.WindowResult;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A patient's newest windows in order of time, in 68 bytes each. */
final class WindowLog {
  private static final int START_HIGH = 0;
  private static final int START_LOW = 1;
  private static final int LENGTH_MILLIS = 2;
  private static final int REVISION = 3;
  private static final int BEATS = 4;

  private static final int COVERAGE = 5;
  private static final int HEART_RATE = 6;
  private static final int RMSSD = 7;
  private static final int SDNN = 8;
  private static final int LF = 9;
  private static final int HF = 10;
  private static final int LF_HF = 11;
  private static final int RMSSD_LOW = 12;
  private static final int RMSSD_HIGH = 13;
  private static final int TIMING_NOISE = 14;

  /** The device's number, above the sensor's place in SENSORS. */
  private static final int SOURCE = 15;

  private static final int CELLS = 16;
  private static final int SENSOR_BITS = 2;
  private static final List<@Nullable String> SENSORS =
      Arrays.asList(null, Sensor.ECG.code(), Sensor.PPG.code());

  private final RecentDevices devices = new RecentDevices();
  private int[] cells = new int[0];
  private WindowQuality[] verdicts = new WindowQuality[0];
  private int size;
  private boolean trimmed;

  /**
   * Adds or revises a window, and keeps the newest up to a number. One of other settings is another
   * window.
   */
  void put(WindowResult window, WindowQuality verdict, int most) {
    long start = window.getWindowStart().toEpochMilli();
    int at = size;
    while (at > 0 && startMillis(at - 1) > start) {
      at--;
    }
    int same = at - 1;
    while (same >= 0
        && startMillis(same) == start
        && !verdicts[same].settingsId().equals(verdict.settingsId())) {
      same--;
    }
    if (same >= 0 && startMillis(same) == start) {
      if (supersedes(window, same)) {
        write(same, window, verdict);
      }
    } else if (size < most) {
      if (size == verdicts.length) {
        resize(Math.min(most, 2 * size + 4));
      }
      move(at, at + 1, size++ - at);
      write(at, window, verdict);
    } else {
      trimmed = true;
      if (at > 0) {
        move(1, 0, at - 1);
        write(at - 1, window, verdict);
      }
    }
  }

  /** Reprocessing counts revisions from 0 again, so more beats also win. */
  private boolean supersedes(WindowResult window, int at) {
    int revision = cells[at * CELLS + REVISION];
    int beats = cells[at * CELLS + BEATS];
    return window.getRevision() > revision
        || window.getBeats() > beats
        || (window.getRevision() == revision && window.getBeats() == beats);
  }

  void keepNewest(int most) {
    if (size > most) {
      move(size - most, 0, most);
      size = most;
      trimmed = true;
    }
    if (verdicts.length > most) {
      resize(most);
    }
  }

  private void resize(int capacity) {
    cells = Arrays.copyOf(cells, capacity * CELLS);
    verdicts = Arrays.copyOf(verdicts, capacity);
  }

  private void move(int from, int to, int count) {
    System.arraycopy(cells, from * CELLS, cells, to * CELLS, count * CELLS);
    System.arraycopy(verdicts, from, verdicts, to, count);
  }

  private void write(int at, WindowResult window, WindowQuality verdict) {
    long start = window.getWindowStart().toEpochMilli();
    int row = at * CELLS;
    cells[row + START_HIGH] = (int) (start >> 32);
    cells[row + START_LOW] = (int) start;
    cells[row + LENGTH_MILLIS] = (int) (window.getWindowEnd().toEpochMilli() - start);
    cells[row + REVISION] = window.getRevision();
    cells[row + BEATS] = window.getBeats();

    cells[row + COVERAGE] = bits(window.getCoverage());
    cells[row + HEART_RATE] = bits(window.getMeanHrBpm());
    cells[row + RMSSD] = bits(window.getRmssdMs());
    cells[row + SDNN] = bits(window.getSdnnMs());
    cells[row + LF] = bits(window.getLfMs2());
    cells[row + HF] = bits(window.getHfMs2());
    cells[row + LF_HF] = bits(window.getLfHf());
    cells[row + RMSSD_LOW] = bits(window.getRmssdLowMs());
    cells[row + RMSSD_HIGH] = bits(window.getRmssdHighMs());
    cells[row + TIMING_NOISE] = bits(window.getTimingNoiseMs());
    int sensor = Math.max(0, SENSORS.indexOf(window.getSensor()));
    cells[row + SOURCE] = devices.numberOf(window.getDeviceId()) << SENSOR_BITS | sensor;
    verdicts[at] = verdict;
  }

  private static int bits(@Nullable Double value) {
    return Float.floatToIntBits(value == null ? Float.NaN : value.floatValue());
  }

  int size() {
    return size;
  }

  /** Tells whether older windows were let go. */
  boolean isTrimmed() {
    return trimmed;
  }

  long startMillis(int at) {
    return ((long) cells[at * CELLS + START_HIGH] << 32)
        | Integer.toUnsignedLong(cells[at * CELLS + START_LOW]);
  }

  long endMillis(int at) {
    return startMillis(at) + cells[at * CELLS + LENGTH_MILLIS];
  }

  int beats(int at) {
    return cells[at * CELLS + BEATS];
  }

  LastBeat.Span span(int at) {
    return new LastBeat.Span(startMillis(at), endMillis(at), number(at, COVERAGE));
  }

  WindowQuality verdict(int at) {
    return verdicts[at];
  }

  /** Returns NaN if the window has none. */
  float heartRateBpm(int at) {
    return number(at, HEART_RATE);
  }

  /** Returns NaN unless the window is good. */
  float trustedRmssdMs(int at) {
    return verdicts[at].isGood() ? number(at, RMSSD) : Float.NaN;
  }

  WindowPoint point(int at) {
    int source = cells[at * CELLS + SOURCE];
    return new WindowPoint(
        Instant.ofEpochMilli(startMillis(at)),
        Instant.ofEpochMilli(endMillis(at)),
        cells[at * CELLS + REVISION],
        verdicts[at].quality(),
        verdicts[at].reasons(),
        number(at, COVERAGE),
        orNull(number(at, HEART_RATE)),
        orNull(number(at, RMSSD)),
        orNull(number(at, SDNN)),
        orNull(number(at, LF)),
        orNull(number(at, HF)),
        orNull(number(at, LF_HF)),
        SENSORS.get(source & ((1 << SENSOR_BITS) - 1)),
        devices.idOf(source >>> SENSOR_BITS),
        orNull(number(at, RMSSD_LOW)),
        orNull(number(at, RMSSD_HIGH)),
        orNull(number(at, TIMING_NOISE)),
        verdicts[at].settingsId());
  }

  private float number(int at, int cell) {
    return Float.intBitsToFloat(cells[at * CELLS + cell]);
  }

  static @Nullable Float orNull(float value) {
    return Float.isFinite(value) ? value : null;
  }
}
