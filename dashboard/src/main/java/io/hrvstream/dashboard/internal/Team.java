package io.hrvstream.dashboard.internal;

import io.hrvstream.web.internal.IdentityProvider;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a dashboard, and where that is recorded. With none of the first three, everyone on
 * the machine may.
 *
 * @param token one that everyone shares
 */
public record Team(
    @Nullable String token,
    @Nullable UserFile users,
    @Nullable IdentityProvider provider,
    AuditLog audit) {
  /** Asks for no token, and records nothing. */
  public static final Team ANYONE = new Team(null, null, null, AuditLog.NONE);

  public boolean needsSignIn() {
    return token != null || users != null || provider != null;
  }

  /** Leaves out the token. */
  @Override
  public String toString() {
    return "Team";
  }
}
