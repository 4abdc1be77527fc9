package io.hrvstream.services.internal.gateway;

import io.hrvstream.web.internal.IdentityProvider;
import io.hrvstream.web.internal.Tls;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * What a gateway is to do.
 *
 * @param tls null for plain HTTP
 * @param mqtt null for no subscription
 */
public record GatewaySettings(
    InetSocketAddress address, @Nullable Tls tls, Access access, @Nullable MqttBroker mqtt) {

  /**
   * Whose tokens are taken, and how many requests a second each may make.
   *
   * @param tokens null if only the provider's are taken
   */
  public record Access(
      @Nullable DeviceTokens tokens,
      @Nullable IdentityProvider provider,
      int patientRate,
      int allPatientsRate) {}
}
