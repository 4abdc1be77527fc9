package io.hrvstream.services.internal.notify;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code notify} is to do.
 *
 * @param remindAfter how long a critical alert may go unattended, or zero for no reminders
 * @param stallAfter how long beats may go without results, and alerts may be unreadable
 */
public record NotifySettings(
    List<Route> routes, Duration remindAfter, Duration stallAfter, @Nullable Endpoint heartbeat) {

  /** The rules of the alerts that {@code notify} raises itself. */
  public static final List<String> OWN_RULES = List.of(Watchdog.NO_RESULTS, Watchdog.UNREADABLE);
}
