package io.hrvstream.operators.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.operators.Trace;
import io.hrvstream.operators.internal.state.MemoryStorage;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.state.StoredForm;
import io.hrvstream.schemas.Beats;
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
    archive.put(2, packed);

    assertThat(archive.get(1)).isEqualTo(packed).isEqualTo(archive.get(2));
    assertThat(pages.get(2L)).startsWith(0, 0, 0, 0, 2);
  }

  @Test
  void refusesAPageOfANewerRelease() {
    pages.put(1L, new byte[] {0, 0, 0, 0, 3, 7});

    assertThatThrownBy(() -> archive.get(1)).hasMessageContaining("'archive' has version 3");
  }
}
