package io.hrvstream.dashboard.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Chain;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.indices.Index;
import io.hrvstream.analysis.series.IntervalSeries;
import java.util.Random;
import java.util.SortedMap;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

class PlotTest {
  private final Plot plot = new Plot(Axis.fromZero("x", 100_000), Axis.fromZero("y", 100));

  @Test
  void crowdedLineKeepsSingleSpikes() {
    Trace trace = new Trace();
    for (int i = 0; i < 100_000; i++) {
      trace.add(i, i == 40_017 ? 90 : i == 70_033 ? 20 : 50);
    }

    String html = plot.line(trace, "beats").html("wide", "test");

    // The 2,000 units of height count from the top.
    assertThat(html).containsOnlyOnce("V200V").containsOnlyOnce("V1600V").hasSizeLessThan(40_000);
  }

  @Test
  void lineIsNotDrawnAcrossGaps() {
    Trace trace = new Trace().add(0, 50).add(10_000, 50).add(20_000, Double.NaN).add(50_000, 25);

    assertThat(plot.line(trace, "beats").html("wide", "test"))
        .contains("d='M0 1000h0L200 1000M1000 1500h0'");
  }

  @Test
  void bandIsClosedAtEachGap() {
    Trace low = new Trace().add(0, 25).add(10_000, 25).add(20_000, Double.NaN).add(50_000, 0);
    Trace high = new Trace().add(0, 50).add(10_000, 75).add(20_000, Double.NaN).add(50_000, 100);

    assertThat(plot.band(low, high, "interval").html("wide", "test"))
        .contains("d='M0 1000L200 500L200 1500L0 1500zM1000 0L1000 2000z'");
  }

  @Test
  void pointsOfDfaHaveTheSlopesOfTheIndices() {
    double[] rrMillis = new Random(1).doubles(400, 790, 810).toArray();
    Analysis analysis =
        Chain.of(Profile.named("standard")).analyze(IntervalSeries.ofMillis(rrMillis));
    SortedMap<Integer, Double> rms = analysis.details().dfaMillis();

    assertThat(slope(rms.headMap(17)))
        .isCloseTo(analysis.value(Index.DFA_ALPHA1).orElseThrow(), within(1e-9));
    assertThat(slope(rms.tailMap(16)))
        .isCloseTo(analysis.value(Index.DFA_ALPHA2).orElseThrow(), within(1e-9));
  }

  private static double slope(SortedMap<Integer, Double> rms) {
    SimpleRegression line = new SimpleRegression();
    rms.forEach((box, millis) -> line.addData(Math.log(box), Math.log(millis)));
    return line.getSlope();
  }
}
