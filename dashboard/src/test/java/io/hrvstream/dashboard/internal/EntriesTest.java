package io.hrvstream.dashboard.internal;

import static io.hrvstream.schemas.internal.PatientStatus.ACTIVE;
import static io.hrvstream.schemas.internal.PatientStatus.DISCHARGED;
import static io.hrvstream.schemas.internal.PatientStatus.PAUSED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.PatientStatus;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EntriesTest {
  private final Served served = new Served(new Limits(100, 1000, 100, 100));

  EntriesTest() throws IOException {}

  @AfterEach
  void stop() {
    served.close();
  }

  @Test
  void fleetIsFilteredByEveryLabelGiven() throws IOException {
    enrol("ann", ACTIVE, Map.of("team", "north", "note", "a=b & c"));
    enrol("bob", ACTIVE, Map.of("team", "north"));
    enrol("eve", ACTIVE, Map.of("team", "south"));
    served.give(Served.alert("eve", "critical", "raised"), Served.window("dan", 0, 0, "good", 9));

    assertThat(served.listed("label=team=north")).containsExactly("ann", "bob");
    assertThat(served.listed("label=team%3Dnorth&label=note=a=b+%26+c")).containsExactly("ann");
    assertThat(served.listed("label=team&q=e")).containsExactly("eve");
    assertThat(served.json("/api/fleet?label=team=north").path("open_alerts")).isEmpty();
    assertThat(served.get("/api/fleet?label==north")).startsWith("HTTP/1.1 400");

    enrol("eve", ACTIVE, Map.of("team", "east"));
    assertThat(served.json("/api/fleet").toString())
        .endsWith(
            """
            "alert_time_zones":{"eve":"+02:00"},\
            "label_choices":{"note":["a=b & c"],"team":["east","north"]}}""");
  }

  @Test
  void aLabelWithManyValuesIsNotOffered() throws IOException {
    for (int i = 0; i <= Entries.MOST_CHOICES; i++) {
      enrol("p" + i, ACTIVE, Map.of("record", "r" + i));
    }
    assertThat(served.json("/api/fleet").path("label_choices")).isEmpty();
    assertThat(served.listed("label=record=r7")).containsExactly("p7");
  }

  @Test
  void anEnrolledPatientIsListedWithoutResultsUntilDischargedOrRemoved() throws IOException {
    List.of("ann", "bob", "eve").forEach(id -> enrol(id, ACTIVE, Map.of("team", "north")));
    served.give(Served.window("eve", 0, 0, "good", 30));
    assertThat(served.listed("")).containsExactly("ann", "bob", "eve");
    assertThat(served.json("/api/patient?id=ann").toString())
        .endsWith(
            """
            "status":"active","paused_until":null,"time_zone":"+02:00","labels":{"team":"north"},\
            "settings_id":null,"settings_ids":[],"nights":[]}""");

    enrol("ann", DISCHARGED, Map.of());
    served.dashboard.enrol("bob", null);
    served.dashboard.enrol("eve", null);
    assertThat(served.listed("")).containsExactly("eve");
    assertThat(served.json("/api/fleet").at("/patients/0/status").isNull()).isTrue();
    assertThat(served.json("/api/patient?id=ann").path("status").asText()).isEqualTo("discharged");
    assertThat(served.get("/api/patient?id=bob")).startsWith("HTTP/1.1 404");
  }

  @Test
  void onlyAPauseThatLastsKeepsAPatientFromTheTopOfTheSilent() throws IOException {
    served.give(
        Served.window("left", 0, 0, "unusable", 30),
        Served.window("paused", 1, 0, "unusable", 30),
        Served.window("resumed", 2, 0, "doubtful", 30),
        Served.window("well", 3, 0, "good", 30));
    enrol("left", DISCHARGED, Map.of());
    pause("paused", Instant.now().plusSeconds(3600));
    pause("resumed", Instant.now().minusSeconds(1));

    for (String order : List.of("sort=last_seen", "sort=quality&order=desc")) {
      assertThat(served.listed(order)).containsExactly("resumed", "well", "left", "paused");
    }
    assertThat(served.json("/api/fleet").findValuesAsText("status"))
        .containsExactly("discharged", "paused", "active", "null");
  }

  @Test
  void erasureRemovesEverythingAndOnlyLaterRecordsReturn() throws IOException {
    Alert raised = Served.alert("ann", "critical", "raised");
    enrol("ann", ACTIVE, Map.of("team", "north"));
    served.give(Served.window("ann", 0, 0, "good", 30), raised);

    Erasure erasure = Erasure.at("ann", 1000);
    served.dashboard.erase(List.of(erasure));
    served.give(Served.window("ann", 1, 0, "good", 30), raised);
    assertThat(served.get("/api/fleet")).doesNotContain("ann", "north");
    assertThat(served.json("/api/status").path("open_alerts").asInt()).isZero();
    assertThat(served.get("/api/patient?id=ann")).startsWith("HTTP/1.1 404");

    served.dashboard.erase(List.of(erasure.liftedAt(2000)));
    Alert clearing = Served.alert("ann", "critical", "cleared");
    clearing.setClearedBecause("erased");
    served.dashboard.accept(Served.window("ann", 0, 0, "good", 30), Instant.ofEpochMilli(1500));
    served.give(clearing, Served.window("ann", 2, 0, "good", 44));
    JsonNode patient = served.json("/api/patient?id=ann");
    assertThat(patient.findValuesAsText("rmssd_ms")).containsExactly("44.0");
    assertThat(patient.path("alerts")).isEmpty();
  }

  private void enrol(String id, PatientStatus status, Map<String, String> labels) {
    served.dashboard.enrol(
        id, new Enrolment(id, status, null, ZoneId.of("GMT+2"), labels, Map.of(), List.of()));
  }

  private void pause(String id, Instant until) {
    served.dashboard.enrol(
        id, new Enrolment(id, PAUSED, until, null, Map.of(), Map.of(), List.of()));
  }
}
