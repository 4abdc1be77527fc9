package io.hrvstream.operators.internal.intake;

import io.hrvstream.operators.internal.DecodedEvent;

/**
 * One check of the {@link Intake}. It hands each event on to the next, now or later, or rejects it.
 */
interface Stage {
  void accept(Turn turn, DecodedEvent event);

  /** Returns the name of its deadline, which is set whenever it keeps anything. */
  String deadline();

  /** Decides on what it holds, because its deadline has come or the input has ended. */
  void decide(Turn turn);

  /** Clears its state. */
  void forget();
}
