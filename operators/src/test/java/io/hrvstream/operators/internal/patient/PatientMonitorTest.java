package io.hrvstream.operators.internal.patient;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.Trace;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.NewBeats;
import io.hrvstream.operators.internal.timeline.TimelineState;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatientMonitorTest {
  private static final Profile STANDARD = Profile.named("standard");
  private static final Profile LEARNING = Profile.named("exercise");
  private static final long WEEK_MILLIS = 7 * 86_400_000L;

  /** A new listener fails this until the story gives it something to keep, and it clears that. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyListenersStateAndDeadlinesReturnToZero(boolean stillLearning) {
    MonitoredPatient patient =
        new MonitoredPatient(
            HrvSettings.of(List.of(STANDARD, LEARNING))
                .withNightHours(LocalTime.of(9, 0), LocalTime.of(14, 0)));
    patient.sendLive(Trace.of(1, START, 180).lose(900, 950).events(30));
    Set<String> used = new HashSet<>();
    long now = (START + 180 * MINUTE) / 1000;
    for (Beats odd :
        List.of(
            beat(START + 181 * MINUTE, "other"),
            beat(START + 230 * MINUTE, ""),
            beat(1_700_000_000_000L, ""),
            beat(START + 100 * MINUTE, ""))) {
      patient.send(odd, now, true);
      patient.send(odd, now, false);
      patient.storage.sizes().forEach((form, bytes) -> used.add(bytes > 0 ? form : ""));
    }
    assertThat(used)
        .containsAll(patient.storage.sizes().keySet())
        .contains("archive", "alerts", "days", "nights", "resting-scales", "judged-overlaps");
    patient.passTime((START + 240 * MINUTE) / 1000);

    patient.restart(STANDARD, stillLearning ? LEARNING : STANDARD.renamed("other"));
    patient.passTime((START + 240 * MINUTE) / 1000 + WEEK_MILLIS);

    assertThat(patient.storage.sizes())
        .allSatisfy((form, bytes) -> assertThat(bytes).as(form).isZero());
    assertThat(patient.state.timeline()).isSameAs(TimelineState.EMPTY);
    assertThat(patient.state.nextDeadlineMillis()).isEqualTo(ListenerDeadlines.NEVER);
    assertThat(patient.records(Alert.class))
        .extracting(alert -> alert.getRule() + " " + alert.getState())
        .containsExactly("signal_lost raised", "signal_lost cleared");
  }

  private static Beats beat(long timeMicros, String device) {
    return new Beats("p", timeMicros, new long[] {777_000}, Beats.NO_SEQUENCE, device, "");
  }

  @Test
  void aBacklogForgetsAPatientAsLiveReadingDoes() {
    List<List<SpecificRecord>> runs = new ArrayList<>();
    for (boolean live : new boolean[] {true, false}) {
      MonitoredPatient patient = new MonitoredPatient(STANDARD);
      List<Beats> events = Trace.of(2, START, 12).events(30);
      patient.sendLive(events);
      for (long hour = 1; live && hour < 8 * 24; hour++) {
        patient.passTime((START + 60 * hour * MINUTE) / 1000);
      }
      patient.send(events, START / 1000 + 8 * 86_400_000L);
      runs.add(patient.records(SpecificRecord.class));
    }

    assertThat(runs.get(1)).isEqualTo(runs.get(0)).hasSizeGreaterThan(25);
  }

  @Test
  void aListenerGetsItsOwnWindowsAndDeadlinesLiveAndFromARecording() {
    Trace trace = Trace.of(3, START, 50);
    trace.lose(trace.indexAt(START + 15 * MINUTE), trace.indexAt(START + 41 * MINUTE));
    Diary live = new Diary();
    Diary recorded = new Diary();

    MonitoredPatient patient = new MonitoredPatient(storage -> live);
    patient.sendLive(trace.events(1));
    new RecordingMonitor(
            List.of(recorded), "p", RecordedBeats.of(trace.series()), (record, arrival) -> {})
        .play(0, Long.MAX_VALUE);

    assertThat(live.entries).containsExactly("0..600", "quiet", "600..1200");
    assertThat(recorded.entries).containsAll(live.entries).endsWith("2400..3000");
  }

  /** Notes its ten-minute windows as they close, and each quarter of an hour without beats. */
  private static final class Diary implements PatientListener {
    final List<String> entries = new ArrayList<>();

    @Override
    public List<WindowGrid> grids() {
      return List.of(new WindowGrid(600, 600));
    }

    @Override
    public void onBeats(Patient patient, NewBeats beats) {
      patient.setDeadline("quiet", patient.arrivalMillis() + 900_000);
    }

    @Override
    public void onWindow(Patient patient, Emission window, List<ProfileWindow> analyses) {
      if (window.cause() == Emission.Cause.CLOSED) {
        entries.add(Trace.name(window.startMicros(), window.endMicros()));
      }
    }

    @Override
    public void onDeadline(Patient patient, String name) {
      entries.add(name);
    }

    @Override
    public void forget(Patient patient) {
      patient.cancelDeadline("quiet");
    }
  }
}
