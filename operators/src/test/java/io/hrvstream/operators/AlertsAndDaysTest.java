package io.hrvstream.operators;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.DailySummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertsAndDaysTest {
  private static final Profile STANDARD = Profile.named("standard");
  private static final long HOUR_MILLIS = 3_600_000;

  @Test
  void anOutageOfTheJobIsNoLossOfSignal() {
    MonitoredPatient job = new MonitoredPatient(STANDARD);
    List<Beats> events = Trace.of(1, START, 90).events(30);
    live(job, events.subList(0, 20), true);
    job.restart(STANDARD);
    live(job, events.subList(20, events.size()), false);
    assertThat(alerts(job, "signal_lost")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLostSignalIsRaisedAndClearedOnceLiveOrInABacklog(boolean timely) {
    MonitoredPatient job = new MonitoredPatient(STANDARD);
    Trace trace = Trace.of(2, START, 60);
    trace.lose(trace.indexAt(START + 10 * MINUTE), trace.indexAt(START + 40 * MINUTE));
    live(job, trace.events(30), timely);

    List<Alert> alerts = alerts(job, "signal_lost");
    assertThat(alerts).extracting(Alert::getState).containsExactly("raised", "cleared");
    assertThat(alerts.get(1).getAlertId()).isEqualTo(alerts.get(0).getAlertId());
  }

  @Test
  void anEpisodeInAHoleThatIsFilledLaterIsRaisedAsHistorical() {
    MonitoredPatient job = new MonitoredPatient(STANDARD);
    live(job, Trace.of(3, START, 10).events(30), true);
    live(job, Trace.of(3, START + 50 * MINUTE, 30).events(30), true);
    List<Beats> racing = new ArrayList<>();
    for (long end = START + 11 * MINUTE; end < START + 49 * MINUTE; end += 1_080_000) {
      racing.add(new Beats("p", end, new long[] {355_000, 360_000, 365_000}, -1, "", ""));
    }
    long now = (START + 81 * MINUTE) / 1000;
    job.send(racing, now);
    job.passTime(now + 130_000);

    List<Alert> alerts = alerts(job, "high_heart_rate");
    assertThat(alerts).extracting(Alert::getState).containsExactly("raised", "cleared");
    assertThat(alerts).allMatch(Alert::getHistorical);
  }

  @Property(tries = 12, seed = "4", shrinking = ShrinkingMode.OFF)
  void aDayEndsUpTheSameHoweverItsBeatsArrive(@ForAll long seed) {
    Random random = new Random(seed);
    Trace trace = Deliveries.lossyTrace(random);
    DailySummary inOrder = lastDay(trace.events(30), random);

    assertThat(inOrder.getBeats()).isEqualTo(trace.series().size());
    assertThat(lastDay(Deliveries.of(trace, random), random)).isEqualTo(inOrder);
  }

  @Test
  void aDayIsEmittedWhenThePatientsOwnTimePassesMidnight() {
    MonitoredPatient job = new MonitoredPatient(STANDARD);
    live(job, Trace.of(4, START + (15 * 60 + 40) * MINUTE, 21).events(30), true);
    assertThat(job.records(DailySummary.class))
        .extracting(day -> day.getDay() + " " + day.getComplete())
        .containsExactly("2026-03-01 true");
  }

  private static DailySummary lastDay(List<Beats> events, Random random) {
    MonitoredPatient job = new MonitoredPatient(STANDARD);
    long arrival = START / 1000 + 2 * HOUR_MILLIS;
    for (Beats event : events) {
      arrival += random.nextInt(60) == 0 ? 130_000 : 1;
      job.send(List.of(event), arrival);
    }
    job.passTime(arrival + 120_000);
    List<DailySummary> days = job.records(DailySummary.class);
    DailySummary last = days.get(days.size() - 1);
    assertThat(last.getRevision()).isEqualTo(days.size() - 1);
    last.setRevision(0);
    return last;
  }

  /** Sends each event as it ends. Unless timely, no timer tells the time, as in a backlog. */
  private static void live(MonitoredPatient job, List<Beats> events, boolean timely) {
    for (Beats event : events) {
      if (timely) {
        job.passTime(event.timeMicros() / 1000 - 1);
      }
      job.send(List.of(event), event.timeMicros() / 1000);
    }
  }

  private static List<Alert> alerts(MonitoredPatient job, String rule) {
    return job.records(Alert.class).stream().filter(alert -> alert.getRule().equals(rule)).toList();
  }
}
