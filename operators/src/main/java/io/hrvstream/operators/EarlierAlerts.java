package io.hrvstream.operators;

import io.hrvstream.schemas.Alert;
import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The alerts that earlier runs have published. A job that starts without state goes on with their
 * episodes, so that reprocessing neither doubles one nor leaves one open.
 */
public interface EarlierAlerts extends Serializable {
  /** Gives every record that is still to be had, with those of each patient in order. */
  void forEach(Consumer<Alert> alerts);
}
