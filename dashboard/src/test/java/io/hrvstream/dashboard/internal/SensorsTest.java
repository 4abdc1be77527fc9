package io.hrvstream.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SensorsTest {
  @Test
  void baselineAndTrendsHoldTheNewestSensorAlone() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      served.give(
          Served.window("p", 0, 0, "good", 10),
          window(1, "good", 20, "ecg", "patch"),
          window(2, "good", 60, "ppg", "ring"),
          window(3, "good", 70, "ppg", "ring"),
          window(4, "doubtful", 90, "ppg", "ring"));

      JsonNode patient = served.json("/api/patient?id=p");
      assertThat(patient.path("baseline_rmssd_ms").asDouble()).isEqualTo(65);
      assertThat(patient.path("baseline_sensor").asText()).isEqualTo("ppg");
      assertThat(patient.findValuesAsText("sensor"))
          .containsExactly("null", "ecg", "ppg", "ppg", "ppg");
      assertThat(served.json("/api/fleet").at("/patients/0").toString())
          .contains("\"rmssd_ms\":null,\"rmssd_trend\":[null,null,60.0,70.0,null]")
          .endsWith(
              """
              "open_alerts":[],"sensor":"ppg","device_id":"ring","rmssd_low_ms":88.0,\
              "rmssd_high_ms":93.0,"timing_noise_ms":7.5,\
              "rmssd_low_trend":[null,null,58.0,68.0,88.0],\
              "rmssd_high_trend":[null,null,63.0,73.0,93.0],\
              "status":null,"paused_until":null,"time_zone":null,"labels":{},"last_night":null}""");

      served.give(window(5, "good", 60, "ecg", "patch"));
      patient = served.json("/api/patient?id=p");
      assertThat(patient.path("baseline_rmssd_ms").asDouble())
          .as("the median of 10, which names no sensor, 20 and 60")
          .isEqualTo(20);
      assertThat(patient.path("baseline_sensor").asText()).isEqualTo("ecg");
    }
  }

  @Test
  void windowOfTheFirstReleaseHasNullsAfterItsOwnFields() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      served.give(Served.window("p", 0, 0, "good", 30));

      assertThat(served.json("/api/patient?id=p").at("/windows/0").toString())
          .endsWith(
              """
              "lf_hf":null,"sensor":null,"device_id":null,"rmssd_low_ms":null,\
              "rmssd_high_ms":null,"timing_noise_ms":null,"settings_id":"s"}""");
    }
  }

  @Test
  void onlyTheLastFourDevicesKeepTheirIds() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      List<String> devices = List.of("a", "b", "a", "c", "d", "e", "b", "f", "a");
      for (int minute = 0; minute < devices.size(); minute++) {
        served.give(window(minute, "good", 30, "ppg", devices.get(minute)));
      }

      JsonNode patient = served.json("/api/patient?id=p");
      assertThat(patient.findValuesAsText("device_id"))
          .containsExactly("null", "null", "null", "null", "d", "e", "null", "f", "a");
      assertThat(patient.findValuesAsText("sensor")).containsOnly("ppg");
    }
  }

  private static WindowResult window(
      int minute, String quality, double rmssdMs, String sensor, String device) {
    return WindowResult.newBuilder(Served.window("p", minute, 0, quality, rmssdMs))
        .setSensor(sensor)
        .setDeviceId(device)
        .setRmssdLowMs(rmssdMs - 2)
        .setRmssdHighMs(rmssdMs + 3)
        .setTimingNoiseMs(sensor.equals("ppg") ? 7.5 : null)
        .build();
  }
}
