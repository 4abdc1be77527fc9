package io.hrvstream.services.internal.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MqttBrokerTest {
  @Test
  void readsAddressAndLogin() {
    assertThat(MqttBroker.at("mqtt://hub", "id", null))
        .isEqualTo(new MqttBroker("hub", 1883, false, null, null, "id", null));
    assertThat(MqttBroker.at("mqtts://a@ward:p@ss:/w@[::1]", "id", null))
        .isEqualTo(new MqttBroker("::1", 8883, true, "a@ward", "p@ss:/w", "id", null))
        .hasToString("::1:8883");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"hub:1883", "ws://u:hush@hub", "mqtt://u:hush@hub:70000", "mqtt://hub/hush"})
  void refusesAnyOtherFormWithoutQuotingIt(String url) {
    assertThatThrownBy(() -> MqttBroker.at(url, "id", null))
        .hasMessageContaining("mqtt://HOST:PORT")
        .hasMessageNotContaining("hush");
  }
}
