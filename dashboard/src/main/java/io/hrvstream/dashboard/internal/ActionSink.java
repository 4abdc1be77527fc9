package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.AlertAction;
import java.io.IOException;

/** Where actions are kept for good. */
public interface ActionSink {
  /**
   * Returns once an action is safe.
   *
   * @throws IOException with a sentence for the person who acted, if it may not be
   */
  void write(AlertAction action) throws IOException, InterruptedException;
}
