package io.hrvstream.operators.internal.timeline;

import io.hrvstream.operators.TimeRules;

/**
 * What is to happen if a patient sends nothing more, in milliseconds of arrival time.
 *
 * @param revise when closed windows that gained beats are emitted again
 * @param silence when the open windows are emitted
 * @param forget when the state is freed
 */
record Deadlines(long revise, long silence, long forget) {
  static final long NEVER = Long.MAX_VALUE;
  static final Deadlines NONE = new Deadlines(NEVER, NEVER, NEVER);

  /** Returns the deadlines after new beats have arrived. */
  Deadlines postponed(long arrivalMillis, long reviseMillis, TimeRules rules) {
    long silent = arrivalMillis + rules.silence().toMillis();
    long gone = Math.max(silent, arrivalMillis + rules.forgetAfter().toMillis());
    // Partitions are read at different paces, so one patient's arrivals may come out of order.
    return new Deadlines(reviseMillis, later(silence, silent), later(forget, gone));
  }

  Deadlines keptUntil(long arrivalMillis) {
    return new Deadlines(revise, silence, later(forget, arrivalMillis));
  }

  private static long later(long deadline, long other) {
    return deadline == NEVER ? other : Math.max(deadline, other);
  }
}
