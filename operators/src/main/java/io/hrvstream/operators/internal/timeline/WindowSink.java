package io.hrvstream.operators.internal.timeline;

/** Takes the windows that a timeline closes or revises. */
public interface WindowSink {
  /** Takes a window that holds at least one beat. Grids that share a window share one call. */
  void accept(Emission window);

  /** Takes an event of which some beats were new, after the windows that it closed. */
  default void beats(NewBeats beats) {}

  /** Notes that every window which late beats have changed has been given. */
  default void uploadEnded() {}
}
