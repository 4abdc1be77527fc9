package io.hrvstream.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.windows.WindowAnalyzer;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.WindowResult;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class RestoreTest {
  private static final List<Profile> STANDARD = List.of(Profile.named("standard"));
  private static final long NOW = Trace.START / 1000 + 86_400_000;

  @Property(tries = 16, seed = "3", shrinking = ShrinkingMode.OFF)
  void lastRevisionsEqualAnalyzeAndEveryEventIsAccountedFor(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Trace trace = Deliveries.lossyTrace(random);
    List<Beats> events = Deliveries.of(trace, random);
    try (WindowsHarness job = new WindowsHarness(random.nextInt(4) == 0, STANDARD)) {
      long arrival = NOW;
      MonitoredPatient plain = new MonitoredPatient(STANDARD.get(0));
      for (Beats event : events) {
        arrival += random.nextInt(100) == 0 ? random.nextInt(300_000) : 1;
        job.flink.processWatermark(arrival - 1);

        job.send(List.of(event), arrival);
        plain.send(List.of(event), arrival);
        if (random.nextInt(events.size()) < 3) {
          job.restart(STANDARD);
        }
      }
      job.flink.processWatermark(arrival + 300_000);
      plain.passTime(arrival + 300_000);

      assertLastRevisionsAreRight(job.windowsOf("p"), trace);
      assertThat(job.count("beats")).isEqualTo(trace.series().size());
      assertThat(job.count("beats") + job.count("repeats"))
          .isEqualTo(events.stream().mapToLong(event -> event.rrMicros().length).sum());
      assertThat(plain.settledEvents).isEqualTo(events.size());
      assertThat(job.count("repeated_events")).isEqualTo(plain.repeatedEvents);
      assertThat(job.count("rejections")).isZero();
      assertThat(job.count("windows")).isEqualTo(job.windowsOf("p").size());
      assertThat(job.count("windows") - job.count("revisions"))
          .isEqualTo(trace.windows(List.of(STANDARD.get(0).grid())).size());
    }
  }

  @Test
  void activePatientsAreCountedAcrossARestoreUntilTheyFallSilent() throws Exception {
    try (WindowsHarness job = new WindowsHarness(false, STANDARD)) {
      job.send(Trace.of(1, Trace.START, 1).patient("ann").events(30), NOW);
      job.send(Trace.of(2, Trace.START, 1).patient("bob").events(30), NOW + 60_000);
      job.restart(STANDARD);
      assertThat(job.gauge("active_patients")).isEqualTo(2L);
      job.flink.processWatermark(NOW + 120_000);
      assertThat(job.gauge("active_patients")).isEqualTo(1L);
    }
  }

  @Test
  void aCheckpointHoldsEveryPatientOfAFleetTooLargeToWaitInMemory() throws Exception {
    int patients = PatientStore.MOST_WAITING + 100;
    List<Beats> events = new ArrayList<>();
    for (int beat = 0; beat < 2; beat++) {
      for (int patient = 0; patient < patients; patient++) {
        long time = Trace.START + beat * 800_000L;
        events.add(new Beats("p" + patient, time, new long[] {800_000}, beat, "", ""));
      }
    }
    try (WindowsHarness job = new WindowsHarness(false, STANDARD)) {
      job.send(events, NOW);
      job.restart(STANDARD);
      job.send(events, NOW);
      assertThat(job.count("beats")).isEqualTo(events.size());
      assertThat(job.count("repeats")).isEqualTo(events.size());
    }
  }

  /**
   * Ten days fill the alerts' baselines. The size includes the key and the timer. Ten nights have a
   * quarter of the kilobyte that nights may add.
   */
  @Test
  void aPatientWithoutHolesAddsAtMostFourKilobytesAndTheirNightsToACheckpoint() throws Exception {
    try (WindowsHarness job = new WindowsHarness(false, STANDARD)) {
      long empty = job.flink.snapshot(0, 0).getStateSize();
      List<Beats> events = Trace.of(1, Trace.START, 10 * 1440).events(30);
      long largest = 0;
      for (int i = 0; i < events.size(); i++) {
        long arrival = events.get(i).timeMicros() / 1000;
        job.flink.processWatermark(arrival - 1);
        job.send(List.of(events.get(i)), arrival);
        if (i % 97 == 0) {
          largest = Math.max(largest, job.flink.snapshot(i, i).getStateSize() - empty);
        }
      }
      assertThat(largest).isBetween(1000L, 4000L + 250);
    }
  }

  @Test
  void aShorterWindowCanResumeAndALongerOneCannot() throws Exception {
    List<Profile> longer = List.of(STANDARD.get(0).with("window", "10m"));
    try (WindowsHarness job = new WindowsHarness(false, longer)) {
      job.restart(STANDARD);
      assertThatThrownBy(() -> job.restart(longer))
          .rootCause()
          .hasMessageContaining("up to 5m, not 10m");
    }
  }

  private static void assertLastRevisionsAreRight(List<WindowResult> results, Trace trace) {
    Map<Instant, WindowResult> last = new TreeMap<>();
    for (WindowResult result : results) {
      WindowResult before = last.put(result.getWindowStart(), result);
      assertThat(result.getRevision()).isEqualTo(before == null ? 0 : before.getRevision() + 1);
    }
    WindowAnalyzer analyzer = new WindowAnalyzer(STANDARD.get(0));
    var series = trace.series();
    for (WindowResult result : last.values()) {
      long start = 1000 * result.getWindowStart().toEpochMilli();
      long end = start + 5 * Trace.MINUTE;
      assertThat(result).isEqualTo(analyzer.analyze("p", series, start, end, result.getRevision()));
    }
  }
}
