package io.hrvstream.operators.internal.timeline;

import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.state.StoredForm;
import java.util.Arrays;

/**
 * Where a patient's older beats wait for late uploads, in numbered pages. It is apart from {@link
 * TimelineState} so that the cost of a live event does not grow with the day's holes.
 *
 * <p>A page of version 1 is {@link PackedBeats} alone, without sensor or validity. Later versions
 * put four zero bytes and the version before them. Packed beats never begin so, because no interval
 * is zero.
 */
final class Archive {
  private static final StoredForm FORM = new StoredForm("archive", 2);
  private static final byte[] MARK = new byte[4];
  private static final int HEADER_BYTES = MARK.length + 1;

  private final PatientStorage.Entries<Long> pages;

  Archive(PatientStorage storage) {
    pages = storage.entries(FORM, Long.class);
  }

  /** Returns the packed beats of a page that was put before. */
  byte[] get(long page) {
    byte[] stored = pages.get(page);
    if (stored.length < HEADER_BYTES
        || !Arrays.equals(stored, 0, MARK.length, MARK, 0, MARK.length)) {
      return stored;
    }
    FORM.check(stored[MARK.length]);
    return Arrays.copyOfRange(stored, HEADER_BYTES, stored.length);
  }

  void put(long page, byte[] packed) {
    byte[] stored = new byte[HEADER_BYTES + packed.length];
    stored[MARK.length] = (byte) FORM.version();
    System.arraycopy(packed, 0, stored, HEADER_BYTES, packed.length);
    pages.put(page, stored);
  }

  void remove(long page) {
    pages.remove(page);
  }

  void clear() {
    pages.clear();
  }
}
