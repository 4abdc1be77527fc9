package io.hrvstream.clients.internal.postgres;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.postgresql.PGProperty;

/** Gives the JDBC driver the parameters that psql knows by other names, which it would ignore. */
final class DriverParameters {
  static final String TARGET = "targetServerType";

  private static final Map<String, String> NAMES =
      Map.of(
          "target_session_attrs", TARGET,
          "channel_binding", "channelBinding",
          "application_name", "ApplicationName",
          "connect_timeout", "connectTimeout",
          "gssencmode", "gssEncMode",
          "sslnegotiation", "sslNegotiation",
          "require_auth", "requireAuth",
          "krbsrvname", "kerberosServerName");

  private static final Map<String, String> TARGETS =
      Map.of(
          "read-write", "primary",
          "read-only", "secondary",
          "standby", "secondary",
          "prefer-standby", "preferSecondary");

  private DriverParameters() {}

  static void set(Properties properties, String name, String value) {
    String driversName = NAMES.getOrDefault(name, name);
    String driversValue = driversName.equals(TARGET) ? TARGETS.getOrDefault(value, value) : value;
    // The driver would report either as a server that does not answer.
    String[] targets = Objects.requireNonNull(PGProperty.TARGET_SERVER_TYPE.getChoices());
    if (driversName.equals(TARGET) && !List.of(targets).contains(driversValue)) {
      throw new IllegalArgumentException(
          "postgres has an unknown value of %s. Use any, primary or prefer-standby."
              .formatted(name));
    }
    if (driversName.matches("(connect|socket)Timeout") && !value.matches("\\d{1,6}")) {
      throw new IllegalArgumentException("postgres needs whole seconds for %s.".formatted(name));
    }
    properties.setProperty(driversName, driversValue);
  }

  /** Returns the names that mean nothing to the driver. */
  static List<String> unknown(Properties properties) {
    return properties.stringPropertyNames().stream()
        .filter(name -> PGProperty.forName(name) == null)
        .sorted()
        .toList();
  }
}
