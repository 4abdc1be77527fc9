package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.StoredForm;
import java.util.Arrays;

/** One patient's state, unpacked for the length of one call. */
final class PatientAlerts {
  /** Version 1 had one baseline, which counts as that of an ECG. */
  static final StoredForm FORM = new StoredForm("alerts", 2);

  final EpisodeTracker live = new EpisodeTracker();
  final EpisodeTracker upload = new EpisodeTracker();
  private final Baseline ecgBaseline = new Baseline();
  private final Baseline opticalBaseline = new Baseline();

  /** The end of the upload's last window. */
  long uploadMillis = Observed.NEVER;

  /** The onset of the last loss of signal, and its {@link Episode#repeat}. */
  long lossMillis = Observed.NEVER;

  int lossRepeat;

  private final byte[] packed;

  PatientAlerts(byte[] packed) {
    this.packed = packed;
    if (packed.length == 0) {
      return;
    }
    ByteReader in = new ByteReader(packed);
    int version = FORM.readVersion(in);
    live.read(in);
    upload.read(in);
    ecgBaseline.read(in);
    uploadMillis = readTime(in);
    lossMillis = readTime(in);
    lossRepeat = in.count();
    if (version > 1 && in.count() == 1) {
      opticalBaseline.read(in);
    }
  }

  /** The pulse at a wrist varies otherwise than the heart, so each kind of sensor has its own. */
  Baseline baselineFor(Observed window) {
    return window.isOptical() ? opticalBaseline : ecgBaseline;
  }

  /** Returns the array that was unpacked if nothing has changed. */
  byte[] pack() {
    ByteWriter out = FORM.writer(packed.length + 64);
    live.write(out);
    upload.write(out);
    ecgBaseline.write(out);
    writeTime(out, uploadMillis);
    writeTime(out, lossMillis);
    out.unsigned(lossRepeat).unsigned(opticalBaseline.isEmpty() ? 0 : 1);
    if (!opticalBaseline.isEmpty()) {
      opticalBaseline.write(out);
    }
    byte[] bytes = out.toArray();
    return Arrays.equals(bytes, packed) ? packed : bytes;
  }

  static void writeTime(ByteWriter out, long millis) {
    if (millis == Observed.NEVER) {
      out.unsigned(0);
    } else {
      out.unsigned(1).signed(millis);
    }
  }

  static long readTime(ByteReader in) {
    return in.count() == 0 ? Observed.NEVER : in.signed();
  }
}
