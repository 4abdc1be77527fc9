package io.hrvstream.operators.internal.timeline;

/** Takes the windows that a timeline closes or revises. */
public interface WindowSink {
  /** Takes a window that holds at least one beat. Grids that share a window share one call. */
  void accept(Emission window);

  /** Notes that every window which late beats have changed has been given. */
  default void uploadEnded() {}
}
