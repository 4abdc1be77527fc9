package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.state.StoredForm;
import java.util.Arrays;

/**
 * Where a patient's older beats wait for late uploads, in numbered pages. It is apart from {@link
 * TimelineState} so that the cost of a live event does not grow with the day's holes.
 *
 * <p>A page of version 1 is {@link PackedBeats} alone, without sensor or validity. A later one is
 * four zero bytes, the version, and {@link CompactBeats}. Packed beats never begin so, because no
 * interval is zero.
 */
final class Archive {
  private static final StoredForm FORM = new StoredForm("archive", 2);
  private static final byte[] MARK = new byte[4];

  private final PatientStorage.Entries<Long> pages;

  Archive(PatientStorage storage) {
    pages = storage.entries(FORM, Long.class);
  }

  /** Adds the beats of a page that was put before to the end of a log. */
  void read(long page, BeatLog into) {
    byte[] stored = pages.get(page);
    if (stored.length <= MARK.length
        || !Arrays.equals(stored, 0, MARK.length, MARK, 0, MARK.length)) {
      PackedBeats.unpack(stored, into);
      return;
    }
    ByteReader in = new ByteReader(stored);
    in.threeBytes();
    in.oneByte();
    FORM.readVersion(in);
    CompactBeats.read(in, into);
  }

  /** Stores beats {@code [from, to)} as a page. */
  void put(long page, BeatLog log, int from, int to) {
    ByteWriter out = new ByteWriter(3 * (to - from) + 64).threeBytes(0).oneByte(0);
    CompactBeats.write(log, from, to, out.unsigned(FORM.version()));
    pages.put(page, out.toArray());
  }

  void remove(long page) {
    pages.remove(page);
  }

  void clear() {
    pages.clear();
  }
}
