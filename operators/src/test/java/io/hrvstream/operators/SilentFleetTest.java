package io.hrvstream.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.internal.Signals;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Many patients fall silent in one moment. */
class SilentFleetTest {
  private static final List<Profile> STANDARD = List.of(Profile.named("standard"));
  private static final long NOW = Trace.START / 1000 + 60_000;
  private static final int PATIENTS = 3 * DueWork.MOST_AT_ONCE;

  private WindowsHarness job;

  @BeforeEach
  void letThemFallSilent() throws Exception {
    job = new WindowsHarness(false, STANDARD);
    for (int patient = 0; patient < PATIENTS; patient++) {
      job.send(Trace.of(patient, Trace.START, 1).patient("p" + patient).events(0, 30, 30), NOW);
    }
    job.flink.processWatermark(NOW + 120_000);
  }

  @AfterEach
  void close() throws Exception {
    job.close();
  }

  @Test
  void theWatermarkReturnsAfterAFewAndTheOthersFollowInTurns() throws Exception {
    assertThat(job.count("windows")).isEqualTo(5 * DueWork.MOST_AT_ONCE);

    for (int turn = 1; turn <= PATIENTS; turn++) {
      job.flink.setProcessingTime(100L * turn);
    }

    assertEachHasItsWindowsOnce();
  }

  @Test
  void aRestoredJobFindsWhatWasPutOff() throws Exception {
    job.restart(STANDARD);
    for (int step = 1; step <= 2; step++) {
      job.flink.processWatermark(NOW + 120_000 + step * 30_000L);
    }

    assertEachHasItsWindowsOnce();
  }

  @Test
  void aFlushFinishesItAll() throws Exception {
    job.flink.processWatermark(Signals.FLUSH_WATERMARK);

    assertEachHasItsWindowsOnce();
  }

  @Test
  void workThatWasPutOffCoversEveryDeadlineThatHasPassed() throws Exception {
    job.flink.processWatermark(NOW + 3_600_000);
    job.flink.processWatermark(Signals.FLUSH_WATERMARK);

    assertThat(job.sideOutput(ResultStreams.ALERTS))
        .filteredOn(alert -> alert.getRule().equals("signal_lost"))
        .hasSize(PATIENTS);
  }

  private void assertEachHasItsWindowsOnce() {
    for (int patient = 0; patient < PATIENTS; patient++) {
      assertThat(job.windowsOf("p" + patient)).hasSize(5);
    }
    assertThat(job.gauge("active_patients")).isEqualTo(0L);
    assertThat(job.flink.numEventTimeTimers()).isEqualTo(PATIENTS);
  }
}
