package io.hrvstream.operators.internal.patient;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import java.util.Arrays;

/** The arrival times at which listeners want to act for a patient, by name. Immutable. */
public final class ListenerDeadlines {
  public static final long NEVER = Long.MAX_VALUE;
  public static final ListenerDeadlines NONE = new ListenerDeadlines(new String[0], new long[0]);

  private final String[] names;
  private final long[] millis;

  private ListenerDeadlines(String[] names, long[] millis) {
    this.names = names;
    this.millis = millis;
  }

  public static ListenerDeadlines read(ByteReader in) {
    ListenerDeadlines deadlines = NONE;
    for (int left = in.count(); left > 0; left--) {
      // A million patients share a few names.
      deadlines = deadlines.with(in.text().intern(), in.signed());
    }
    return deadlines;
  }

  public void write(ByteWriter out) {
    out.unsigned(Arrays.stream(millis).filter(due -> due != NEVER).count());
    for (int i = 0; i < names.length; i++) {
      if (millis[i] != NEVER) {
        out.text(names[i]).signed(millis[i]);
      }
    }
  }

  /** Returns these deadlines with one set, moved, or cancelled by {@link #NEVER}. */
  public ListenerDeadlines with(String name, long dueMillis) {
    int at = indexOf(name);
    String[] moreNames = names;
    if (at == names.length) {
      moreNames = Arrays.copyOf(names, at + 1);
      moreNames[at] = name;
    }
    long[] changed = Arrays.copyOf(millis, moreNames.length);
    changed[at] = dueMillis;
    return new ListenerDeadlines(moreNames, changed);
  }

  long of(String name) {
    int at = indexOf(name);
    return at < names.length ? millis[at] : NEVER;
  }

  long nextMillis() {
    long next = NEVER;
    for (long due : millis) {
      next = Math.min(next, due);
    }
    return next;
  }

  /** Returns the name of the earliest deadline, of which there must be one. */
  String nextName() {
    long next = nextMillis();
    int at = 0;
    while (millis[at] != next) {
      at++;
    }
    return names[at];
  }

  private int indexOf(String name) {
    int at = 0;
    while (at < names.length && !names[at].equals(name)) {
      at++;
    }
    return at;
  }
}
