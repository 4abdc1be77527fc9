package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.patient.EventAccounts;
import io.hrvstream.operators.internal.patient.Patient;
import io.hrvstream.operators.internal.patient.PatientListener;
import io.hrvstream.operators.internal.patient.PatientMonitor;
import io.hrvstream.operators.internal.patient.PatientState;
import io.hrvstream.operators.internal.patient.ProfileWindow;
import io.hrvstream.operators.internal.patient.RecordedBeats;
import io.hrvstream.operators.internal.patient.RecordingMonitor;
import io.hrvstream.operators.internal.state.MemoryStorage;
import io.hrvstream.operators.internal.timeline.Emission;
import io.hrvstream.operators.internal.timeline.Outcome;
import io.hrvstream.recordings.ReadOptions;
import io.hrvstream.recordings.Recording;
import io.hrvstream.recordings.Recordings;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.RejectionReason;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real straps without {@code sequence}, through the job's code without Flink. A window's numbers
 * depend on its beats alone, so it is enough to compare those.
 */
@Tag("long")
class StrapEventsIT {
  private static final Profile STANDARD = Profile.named("standard");
  private static final long LENGTH = STANDARD.grid().lengthMicros();
  private static final int NIGHT_WINDOWS = 60;

  @TempDir Path folder;

  /** 0 rows stands for the events of {@code replay}, which must also equal the table itself. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void theLastRevisionsEqualAnalyzeAndHalfOfTheNightIsGood(int rows) throws Exception {
    List<StrapDay> days = StrapDay.all();
    long good = 0;
    for (StrapDay day : days) {
      List<Beats> events = rows == 0 ? day.replayed() : day.inRowsOf(rows);
      Path file = StrapDay.write(events, folder.resolve("events.jsonl"));

      LastWindows streamed = streamed(events);

      streamed.assertEqual(analysed(Recordings.read(file, ReadOptions.NONE).get(0)), day);
      if (rows == 0) {
        streamed.assertEqual(analysed(day.recording()), day);
      }
      good += streamed.goodAtNight();
    }
    assertThat(2 * good).isPositive().isGreaterThanOrEqualTo(NIGHT_WINDOWS * days.size());
  }

  private static LastWindows streamed(List<Beats> events) {
    LastWindows windows = new LastWindows();
    PatientMonitor monitor =
        new PatientMonitor(
            List.of(windows),
            TimeRules.defaults(),
            new MemoryStorage(),
            (record, arrival) -> {},
            new Unaccounted());
    PatientState state = PatientState.EMPTY;
    long arrivalMillis = 0;
    for (Beats event : events) {
      arrivalMillis = event.timeMicros() / 1000;
      state =
          monitor.accept(
              state,
              new DecodedEvent(
                  event, new ArrivedRecord("beats", 0, 0, arrivalMillis, true, null, null)));
    }
    monitor.flush("RR", state, arrivalMillis);
    return windows;
  }

  private static LastWindows analysed(Recording recording) {
    LastWindows windows = new LastWindows();
    RecordedBeats beats = new RecordedBeats(recording.intervals(), recording.events());
    new RecordingMonitor(List.of(windows), "RR", beats, (record, arrival) -> {}).play(0, 0);
    return windows;
  }

  private static final class Unaccounted implements EventAccounts {
    @Override
    public void settle(DecodedEvent event, Outcome outcome) { // The windows show what was used.
    }

    @Override
    public void reject(DecodedEvent event, RejectionReason reason, String detail) {
      throw new AssertionError(detail);
    }

    @Override
    public void dropErased() {
      throw new AssertionError("Nobody is erased.");
    }
  }

  private static final class LastWindows implements PatientListener {
    private final Map<Long, IntervalSeries> byStart = new TreeMap<>();

    @Override
    public List<WindowGrid> grids() {
      return List.of(STANDARD.grid());
    }

    @Override
    public void onWindow(Patient patient, Emission window, List<ProfileWindow> analyses) {
      byStart.put(window.startMicros(), window.beats());
    }

    @Override
    public void forget(Patient patient) {
      // What it has seen is kept for the comparison.
    }

    void assertEqual(LastWindows expected, StrapDay day) {
      assertThat(byStart.keySet()).isEqualTo(expected.byStart.keySet()).hasSizeGreaterThan(1000);
      assertThat(
              byStart.keySet().stream()
                  .filter(start -> !same(byStart.get(start), expected.byStart.get(start))))
          .as("starts of the windows that differ in %s", day)
          .isEmpty();
    }

    /** Counts windows that lie end to end. */
    long goodAtNight() {
      Chain chain = Chain.of(STANDARD);
      return byStart.keySet().stream()
          .filter(start -> start % LENGTH == 0 && StrapDay.isAtNight(start, start + LENGTH))
          .filter(
              start ->
                  chain.analyze(byStart.get(start), start, start + LENGTH).quality()
                      == Quality.GOOD)
          .count();
    }

    private static boolean same(IntervalSeries one, IntervalSeries other) {
      boolean same = one.size() == other.size();
      for (int i = 0; same && i < one.size(); i++) {
        same =
            one.endMicros(i) == other.endMicros(i)
                && one.rrMicros(i) == other.rrMicros(i)
                && one.afterGap(i) == other.afterGap(i);
      }
      return same;
    }
  }
}
