package io.hrvstream.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures that would mislead a reader if they were taken from the windows as they are. */
class FiguresTest {
  private static WindowResult endingAt(Instant end, String id, int beats, double coverage) {
    return WindowResult.newBuilder(Served.window(id, 0, 0, "good", 40))
        .setWindowStart(end.minusSeconds(300))
        .setWindowEnd(end)
        .setBeats(beats)
        .setCoverage(coverage)
        .build();
  }

  @Test
  void theBaselineIsTheUsualLevelWhateverTheRange() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      IntStream.range(0, 465)
          .forEach(
              minute -> served.give(Served.window("p", minute, 0, "good", minute < 420 ? 44 : 10)));

      assertThat(served.json("/api/patient?id=p&hours=1").path("baseline_rmssd_ms").asDouble())
          .isEqualTo(44);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 30})
  void lastSeenIsTheLastBeatOfADeviceThatHasStopped(int minutesAgo) throws IOException {
    Instant lastBeat = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(60L * minutesAgo);
    try (Served served = new Served(Served.ROOMY)) {
      for (int filled = 330; filled > 0; filled -= 60) {
        served.give(
            endingAt(lastBeat.plusSeconds(300 - filled), "p", filled, Math.min(1, filled / 300.0)));
      }
      served.give(endingAt(lastBeat, "just-begun", 30, 0.1));

      assertThat(served.json("/api/fleet").path("patients").findValuesAsText("last_seen"))
          .containsExactly(lastBeat.toString(), lastBeat.toString());
      assertThat(served.json("/api/patient?id=p").path("last_seen").asText())
          .isEqualTo(lastBeat.toString());
    }
  }

  @Test
  void resultsOfTwoSettingsAreShownOneAtATime() throws IOException {
    try (Served served = new Served(Served.ROOMY)) {
      IntStream.range(0, 3)
          .forEach(minute -> served.give(Served.window("p", minute, 0, "good", 10)));
      IntStream.range(2, 4)
          .forEach(
              minute ->
                  served.give(
                      WindowResult.newBuilder(Served.window("p", minute, 0, "good", 50))
                          .setSettingsId("t")
                          .build()));

      JsonNode newest = served.json("/api/patient?id=p");
      assertThat(newest.findValuesAsText("rmssd_ms")).containsExactly("50.0", "50.0");
      assertThat(newest.path("settings_ids").toString()).isEqualTo("[\"s\",\"t\"]");
      assertThat(served.json("/api/patient?id=p&settings_id=s").findValuesAsText("rmssd_ms"))
          .containsExactly("10.0", "10.0", "10.0");
      assertThat(served.json("/api/fleet").at("/patients/0/rmssd_trend").toString())
          .isEqualTo("[50.0,50.0]");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 30})
  void tenWearersAt72BpmGiveTwelveBeatsASecondHoweverMuchComesAtOnce(int minutes)
      throws IOException {
    Instant now = Instant.now();
    try (Served served = new Served(Served.ROOMY)) {
      for (int minute = 1; minute <= minutes; minute++) {
        for (int wearer = 0; wearer < 10; wearer++) {
          int worn = Math.min(5, minute);
          served.give(
              endingAt(
                  now.minusSeconds(60L * (minutes - minute)), "w" + wearer, 72 * worn, worn / 5.0));
        }
      }

      assertThat(served.json("/api/status").path("beats_per_second").asDouble())
          .isCloseTo(12, within(1.0));
    }
  }
}
