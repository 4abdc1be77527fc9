package io.hrvstream.recordings.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.Reason;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.schemas.Beats;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoryTest {
  private static final Instant NOW = Instant.ofEpochSecond(3600);

  private final Story story = new Story(FleetKind.MIXED, 1, 10, NOW);
  private final List<DueEvent> events =
      Stream.generate(story::next)
          .takeWhile(due -> due.due().isBefore(NOW.plusSeconds(60)))
          .toList();

  @Test
  void eachRoleShowsInTheLastFiveMinutes() {
    assertThat(last("sim-000001").quality()).isEqualTo(Quality.GOOD);
    assertThat(last("sim-exercise").value(Index.MEAN_HR_BPM).orElseThrow()).isGreaterThan(120);
    assertThat(last("sim-fibrillation").reasons()).contains(Reason.IRREGULAR_RHYTHM);
    assertThat(last("sim-loose-strap").reasons()).contains(Reason.LOW_COVERAGE);
  }

  @Test
  void eventsComeInOrderAndOneWearersPastComesLate() {
    assertThat(events).isSortedAccordingTo(Comparator.comparingLong(DueEvent::dueMicros));
    assertThat(events.stream().map(due -> due.beats().patientId()).distinct()).hasSize(10);
    assertThat(events.stream().filter(due -> due.dueMicros() > due.beats().timeMicros() + 6e7))
        .isNotEmpty()
        .allMatch(due -> due.beats().patientId().equals("sim-late-upload"));
  }

  @Test
  void oneWearerChangesFromPatchToWatchWithoutOverlap() {
    List<Beats> sent =
        events.stream()
            .map(DueEvent::beats)
            .filter(beats -> beats.patientId().equals("sim-new-watch"))
            .toList();

    assertThat(sent.stream().map(Beats::sensor)).isSorted().contains("ecg", "ppg");
    for (int i = 1; i < sent.size(); i++) {
      assertThat(sent.get(i).startMicros()).isGreaterThanOrEqualTo(sent.get(i - 1).timeMicros());
    }
  }

  private Analysis last(String patient) {
    IntervalSeries.Builder series = IntervalSeries.builder(0);
    long previous = 0;
    for (DueEvent due : events) {
      if (due.beats().patientId().equals(patient) && due.due().isAfter(NOW.minusSeconds(300))) {
        long end = due.beats().startMicros();
        for (long rr : due.beats().rrMicros()) {
          series.add(end + rr, rr, end != previous, Activity.UNKNOWN);
          end += rr;
          previous = end;
        }
      }
    }
    return Chain.of(Profile.named("standard")).analyze(series.build());
  }
}
