package io.hrvstream.operators.internal.intake;

import io.hrvstream.operators.internal.DecodedEvent;

/**
 * One check of the {@link Intake}. It hands each event on to the next, now or later, or rejects it.
 */
interface Stage extends Keeper {
  void accept(Turn turn, DecodedEvent event);
}
