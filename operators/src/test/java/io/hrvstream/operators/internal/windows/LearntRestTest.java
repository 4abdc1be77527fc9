package io.hrvstream.operators.internal.windows;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.operators.Trace;
import org.junit.jupiter.api.Test;

class LearntRestTest {
  @Test
  void aSegmentHasItsTurnOnce() {
    IntervalSeries beats = Trace.of(1, START, 30).series();
    WindowAnalyzer analyzer = new WindowAnalyzer(Profile.named("exercise"));

    LearntRest once = analyzer.learn(LearntRest.NONE, beats, START, START + 30 * MINUTE);

    assertThat(once.scale().seconds()).isPresent();
    assertThat(analyzer.learn(once, beats, START, START + 30 * MINUTE)).isSameAs(once);
  }

  @Test
  void aScaleOfANewerReleaseIsRefused() {
    byte[] packed = LearntRest.NONE.pack();
    packed[0]++;

    assertThatThrownBy(() -> LearntRest.unpack(packed)).hasMessageContaining("newer release");
  }
}
