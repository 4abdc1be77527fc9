package io.hrvstream.operators.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.Deliveries;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Beats;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** However beats arrive, each window ends up as a plain slice of the recording. */
class LastRevisionTest {
  private static final List<List<WindowGrid>> GRIDS =
      List.of(
          TimelineDriver.STANDARD,
          List.of(new WindowGrid(60, 60)),
          List.of(new WindowGrid(20, 45)),
          List.of(new WindowGrid(256, 37), new WindowGrid(900, 300)));

  @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
  void whateverTheBatchingOrderRepeatsAndHoles(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    List<WindowGrid> grids = GRIDS.get(random.nextInt(GRIDS.size()));
    Trace trace = Deliveries.lossyTrace(random);
    TimelineDriver patient = new TimelineDriver(grids);
    long sent = 0;
    for (Beats event : Deliveries.of(trace, random)) {
      patient.send(event);
      sent += event.rrMicros().length;
      if (random.nextInt(150) == 0) {
        patient.pause(random.nextInt(300));
      }
    }
    patient.fallSilent();

    int beats = trace.series().size();
    assertThat(patient.total).isEqualTo(new Outcome(beats, (int) sent - beats, 0, 0, 0));
    assertThat(patient.windows).containsExactlyInAnyOrderEntriesOf(trace.windows(grids));
  }

  @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
  void withJitteredStamps(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Trace trace = Deliveries.lossyTrace(random);
    int batch = Deliveries.BATCHES.get(random.nextInt(4));
    // Without numbers, jitter hides the order of events that are shorter than itself.
    trace.numbered(batch < 10 || random.nextBoolean());
    List<Beats> events = new ArrayList<>();
    for (Beats event : trace.events(batch)) {
      events.add(Trace.shifted(event, random.nextInt(1_000_000)));
    }
    TimelineDriver inOrder = new TimelineDriver().send(events).fallSilent();
    TimelineDriver disordered =
        new TimelineDriver().send(Deliveries.disorder(events, random)).fallSilent();

    assertThat(inOrder.total).isEqualTo(new Outcome(trace.series().size(), 0, 0, 0, 0));
    assertThat(disordered.total.used()).isEqualTo(inOrder.total.used());
    assertThat(disordered.total.refused()).isZero();
    assertThat(disordered.windows).containsExactlyInAnyOrderEntriesOf(inOrder.windows);
  }
}
