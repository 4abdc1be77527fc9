package io.hrvstream.dashboard.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a patient's devices, so that a window holds a number in place of an id. Only the last few
 * ids are kept, because a phone that names each connection anew would otherwise fill the heap.
 */
final class RecentDevices {
  static final int MOST = 4;

  /** The id of device n is at (n - 1) modulo MOST. */
  private String[] ids = new String[0];

  private int newest;

  /** Returns a number from 1, or 0 for no id. */
  int numberOf(@Nullable String id) {
    if (id == null) {
      return 0;
    }
    for (int number = newest; number > newest - ids.length; number--) {
      if (id.equals(idOf(number))) {
        return number;
      }
    }
    if (ids.length < MOST) {
      ids = Arrays.copyOf(ids, ids.length + 1);
    }
    ids[newest % MOST] = id;
    return ++newest;
  }

  /** Returns null for 0, and for a device that was let go. */
  @Nullable String idOf(int number) {
    return number > newest - ids.length ? ids[(number - 1) % MOST] : null;
  }
}
