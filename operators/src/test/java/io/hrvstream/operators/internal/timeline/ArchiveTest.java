package io.hrvstream.operators.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.operators.Trace;
import io.hrvstream.operators.internal.state.MemoryStorage;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.state.StoredForm;
import io.hrvstream.schemas.Beats;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
  private final MemoryStorage storage = new MemoryStorage();
  private final Archive archive = new Archive(storage);
  private final PatientStorage.Entries<Long> pages =
      storage.entries(new StoredForm("archive", 2), Long.class);

  /** A first beat that starts at the epoch is its interval alone. Any other begins with zeros. */
  @ParameterizedTest
  @ValueSource(longs = {800_000, Trace.START})
  void readsPagesWithAndWithoutAVersion(long endMicros) {
    BeatLog beats = EventBeats.of(new Beats("p", endMicros, new long[] {800_000}, -1, "", ""));
    byte[] packed = PackedBeats.pack(beats, 0, 1);

    pages.put(1L, packed);
    archive.put(2, beats, 0, 1);

    assertThat(packedOf(1)).isEqualTo(packed).isEqualTo(packedOf(2));
    assertThat(pages.get(2L)).startsWith(0, 0, 0, 0, 2);
  }

  @Test
  void refusesAPageOfANewerRelease() {
    pages.put(1L, new byte[] {0, 0, 0, 0, 3, 7});

    assertThatThrownBy(() -> packedOf(1)).hasMessageContaining("'archive' has version 3");
  }

  @Property(seed = "21", tries = 300)
  void givesBackAnyBeatsExactly(@ForAll long seed) {
    Random random = new Random(seed);
    double unit = List.of(1.0, 1000.0, 1e6 / 1024).get(random.nextInt(3));
    int odd = 1 + random.nextInt(50);
    BeatLog beats = new BeatLog(0);
    long end = random.nextLong(-Trace.START, 2 * Trace.START);
    long sequence = -1;
    for (int left = 1 + random.nextInt(900); left > 0; left--) {
      double micros =
          random.nextInt(odd) == 0
              ? random.nextDouble(1000, 86.4e9)
              : random.nextGaussian(8e5, 4e4);
      long rr = Math.round(unit * Math.round(micros / unit));
      end +=
          rr
              + (random.nextInt(odd) == 0
                  ? Math.round(unit * random.nextLong(-9999, 99_999_999))
                  : 0);
      sequence =
          random.nextInt(odd) == 0
              ? Math.max(-1, random.nextLong())
              : BeatLog.numberAfter(sequence);
      beats.add(end, rr, sequence, "d" + left / odd % 3, (byte) (left / odd % 4));
    }
    archive.put(1, beats, 0, beats.size());

    assertThat(packedOf(1)).isEqualTo(PackedBeats.pack(beats, 0, beats.size()));
  }

  private byte[] packedOf(long page) {
    BeatLog log = new BeatLog(0);
    archive.read(page, log);
    return PackedBeats.pack(log, 0, log.size());
  }
}
