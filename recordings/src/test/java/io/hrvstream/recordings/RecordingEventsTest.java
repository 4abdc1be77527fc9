package io.hrvstream.recordings;

import static io.hrvstream.recordings.Intervals.endMicros;
import static io.hrvstream.recordings.Intervals.gaps;
import static io.hrvstream.recordings.Intervals.rrMicros;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.recordings.internal.events.RecordingEvents;
import io.hrvstream.schemas.BeatDecoder;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.InvalidEventException;
import io.hrvstream.schemas.RecordEncoder;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecordingEventsTest {
  @Test
  void fillsEventsAndSkipsASequenceNumberAtAGap() {
    IntervalSeries series =
        IntervalSeries.builder(4)
            .add(800_000, 800_000, false, Activity.UNKNOWN)
            .add(1_610_000, 810_000, false, Activity.UNKNOWN)
            .add(2_430_000, 820_000, false, Activity.UNKNOWN)
            .add(33_430_000, 1_000_000, true, Activity.SLEEP)
            .build();

    assertThat(RecordingEvents.of(new Recording("p", series, ""), 2))
        .toIterable()
        .containsExactly(
            new Beats("p", 1_610_000, new long[] {800_000, 810_000}, 0, "", ""),
            new Beats("p", 2_430_000, new long[] {820_000}, 2, "", ""),
            new Beats("p", 33_430_000, new long[] {1_000_000}, 4, "", "sleep"));
  }

  @ParameterizedTest
  @EnumSource(names = {"AVRO", "JSON"})
  void anySeriesSurvivesTheWireInAnyBatching(Encoding encoding) throws Exception {
    SplittableRandom random = new SplittableRandom(3);
    IntervalSeries.Builder series = IntervalSeries.builder(500);
    Activity activity = Activity.UNKNOWN;
    long end = -100_000_000;
    for (int i = 0; i < 500; i++) {
      long rr = random.nextLong(300_000, random.nextInt(50) == 0 ? 20_000_000 : 1_500_000);
      boolean gap = i > 0 && random.nextInt(20) == 0;
      boolean stampDisagrees = random.nextInt(20) == 0;
      end += rr + (gap || stampDisagrees ? random.nextLong(2_000_000) : 0);
      if (random.nextInt(30) == 0) {
        activity = Activity.values()[random.nextInt(Activity.values().length)];
      }
      if (random.nextInt(40) == 0) {
        series.from(
            new Source(Sensor.values()[random.nextInt(2)], random.nextBoolean() ? null : "ring"));
      }
      series.add(end, rr, gap, activity, Validity.values()[i / 100 % 2 * random.nextInt(3)]);
    }
    Recording recording = new Recording("p", series.build(), "");

    for (int size : new int[] {1, 2, 13, 50_000}) {
      assertRestored(recording, size, encoding);
    }
  }

  @Test
  void refusesAnImpossibleEventSize() {
    Recording recording = new Recording("p", IntervalSeries.ofMillis(800), "");

    assertThatIllegalArgumentException().isThrownBy(() -> RecordingEvents.of(recording, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> RecordingEvents.of(recording, 50_001));
  }

  /** Sends a recording over the wire and rebuilds it from nothing but the events' fields. */
  static void assertRestored(Recording recording, int eventSize, Encoding encoding)
      throws InvalidEventException {
    RecordEncoder encoder = new RecordEncoder(encoding);
    BeatDecoder decoder = new BeatDecoder();
    IntervalSeries.Builder builder = IntervalSeries.builder(1024);
    long nextSequence = 0;
    for (RecordingEvents events = RecordingEvents.of(recording, eventSize); events.hasNext(); ) {
      Beats beats = decoder.decode(encoder.encode(events.next()));
      String activity = beats.activity().isEmpty() ? "unknown" : beats.activity();
      boolean gap = beats.sequence() != nextSequence;
      long end = beats.startMicros();
      builder.from(
          new Source(
              beats.sensor().equals("ppg") ? Sensor.PPG : Sensor.ECG,
              beats.deviceId().isEmpty() ? null : beats.deviceId()));
      for (int i = 0; i < beats.rrMicros().length; i++) {
        long rr = beats.rrMicros()[i];
        end += rr;
        Validity validity =
            beats.valid().length == 0
                ? Validity.UNSTATED
                : beats.valid()[i] ? Validity.VALID : Validity.INVALID;
        builder.add(end, rr, gap, Activity.valueOf(activity.toUpperCase(Locale.ROOT)), validity);
        gap = false;
      }
      nextSequence = beats.sequence() + beats.rrMicros().length;
    }
    IntervalSeries restored = builder.build();
    IntervalSeries original = recording.intervals();
    assertThat(rrMicros(restored)).isEqualTo(rrMicros(original));
    assertThat(endMicros(restored)).isEqualTo(endMicros(original));
    assertThat(gaps(restored)).isEqualTo(gaps(original));
    assertThat(marks(restored)).isEqualTo(marks(original));
  }

  private static List<List<Object>> marks(IntervalSeries series) {
    return IntStream.range(0, series.size())
        .mapToObj(i -> List.<Object>of(series.activity(i), series.source(i), series.validity(i)))
        .toList();
  }
}
