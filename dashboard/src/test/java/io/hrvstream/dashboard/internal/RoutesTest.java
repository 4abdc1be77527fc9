package io.hrvstream.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoutesTest {
  @Test
  void fleetIsSearchedSortedAndPaged() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      served.give(
          Served.window("Ann", 0, 0, "good", 30),
          Served.window("bob", 0, 0, "doubtful", 99),
          Served.window("dan", 0, 0, "good", 50),
          Served.window("eve", 0, 0, "good", 10),
          Served.alert("dan", "warning", "raised"),
          Served.alert("eve", "critical", "raised"));

      assertThat(served.listed("")).containsExactly("eve", "dan", "Ann", "bob");
      assertThat(served.listed("sort=rmssd")).containsExactly("eve", "Ann", "dan", "bob");
      assertThat(served.listed("sort=rmssd&order=desc"))
          .containsExactly("dan", "Ann", "eve", "bob");
      assertThat(served.listed("sort=patient&order=desc&size=3&page=2")).containsExactly("Ann");
      assertThat(served.listed("page=2000000&size=500")).isEmpty();
      assertThat(served.listed("q=aN")).containsExactly("dan", "Ann");
      assertThat(served.json("/api/fleet").path("open_alerts").findValuesAsText("severity"))
          .containsExactly("critical", "warning");
      assertThat(served.json("/api/fleet?q=bob").at("/patients/0/rmssd_trend").toString())
          .isEqualTo("[null]");
    }
  }

  @Test
  void lastRevisionWinsAndLateWindowsFindTheirPlace() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      WindowResult otherProfile = Served.window("p", 3, 0, "good", 77);
      otherProfile.setProfile("kubios");
      served.give(
          otherProfile,
          Served.window("p", 2, 0, "good", 1),
          Served.window("p", 2, 1, "good", 30),
          Served.window("p", 2, 0, "good", 1),
          Served.window("p", 0, 0, "good", 10),
          Served.window("p", 1, 0, "doubtful", 90),
          Served.window("p", -100, 0, "good", 5),
          otherProfile);

      JsonNode patient = served.json("/api/patient?id=p&hours=1");
      assertThat(patient.findValuesAsText("rmssd_ms")).containsExactly("10.0", "90.0", "30.0");
      assertThat(patient.path("baseline_rmssd_ms").asDouble()).isEqualTo(10);
      assertThat(patient.path("last_seen").asText()).isEqualTo("2030-01-01T00:07:00Z");
      assertThat(patient.path("step_s").asInt()).isEqualTo(60);
      assertThat(patient.at("/windows/0").fieldNames())
          .toIterable()
          .contains("lf_ms2", "hf_ms2", "lf_hf", "mean_hr_bpm");
      assertThat(served.json("/api/patient?id=p&hours=6").path("windows")).hasSize(4);
    }
  }

  @Test
  void aStrayWindowFromTheFutureDoesNotHoldTheRow() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      Instant now = Served.START.plusSeconds(301);
      served.dashboard.accept(Served.window("p", 0, 0, "good", 10), now);
      served.dashboard.accept(Served.window("p", 90, 0, "unusable", 99), now);
      served.dashboard.accept(Served.window("p", 1, 0, "good", 20), now.plusSeconds(60));
      // A clock that stays ahead is no stray stamp.
      served.dashboard.accept(Served.window("ahead", 89, 0, "good", 30), now);
      served.dashboard.accept(Served.window("ahead", 90, 0, "good", 40), now.plusSeconds(60));

      JsonNode rows = served.json("/api/fleet?sort=last_seen").path("patients");
      assertThat(rows.findValuesAsText("rmssd_ms")).containsExactly("20.0", "40.0");
      assertThat(rows.at("/0/last_seen").asText()).isEqualTo("2030-01-01T00:06:00Z");
      assertThat(rows.at("/0/rmssd_trend").toString()).isEqualTo("[10.0,20.0]");
    }
  }

  @Test
  void alertRepeatedAfterItsClearingStaysCleared() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      Alert raised = Served.alert("p", "warning", "raised");
      served.give(raised, raised);
      assertThat(served.json("/api/status").path("open_alerts").asInt()).isOne();

      served.give(Served.alert("p", "warning", "cleared"), raised);
      assertThat(served.json("/api/status").path("open_alerts").asInt()).isZero();
      JsonNode patient = served.json("/api/patient?id=p");
      assertThat(patient.findValuesAsText("raised")).containsExactly("2030-01-01T00:01:00Z");
      assertThat(patient.findValuesAsText("cleared")).containsExactly("2030-01-01T00:02:00Z");
    }
  }

  @Test
  void anyIdComesBackAsItWas() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      for (String id :
          List.of("<script>alert(1)</script>", "a&id=b +%2F#\"\\", "../..", "心\r\n\0💓")) {
        served.give(Served.window(id, 0, 0, "good", 30));
        String encoded = URLEncoder.encode(id, StandardCharsets.UTF_8);
        assertThat(served.json("/api/patient?id=" + encoded).path("patient_id").asText())
            .isEqualTo(id);
        assertThat(served.listed("q=" + encoded)).containsExactly(id);
      }
    }
  }

  @Test
  void historyShrinksAsTheFleetGrowsAndAnAlertStillFindsRoom() throws IOException {
    try (Served served = new Served(new Limits(10, 50, 10, 10))) {
      IntStream.range(0, 40)
          .forEach(minute -> served.give(Served.window("p0", minute, 0, "good", minute)));
      assertThat(served.json("/api/patient?id=p0").path("windows")).hasSize(40);

      IntStream.range(1, 25)
          .forEach(number -> served.give(Served.window("p" + number, 0, 0, "good", 1)));
      served.give(Served.window("p0", 40, 0, "good", 40));
      JsonNode patient = served.json("/api/patient?id=p0");
      assertThat(patient.findValuesAsText("rmssd_ms"))
          .containsExactly("36.0", "37.0", "38.0", "39.0", "40.0");
      assertThat(patient.path("truncated").asBoolean()).isTrue();
      assertThat(served.json("/api/status").path("patients_dropped").asInt()).isEqualTo(15);

      served.give(Served.alert("p24", "critical", "raised"));
      assertThat(served.listed("")).hasSize(10).startsWith("p24");
    }
  }
}
