package io.hrvstream.clients.internal.kafka;

import static io.hrvstream.schemas.internal.PatientStatus.ACTIVE;
import static io.hrvstream.schemas.internal.PatientStatus.ERASED;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryPosition;
import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.PatientStatus;
import java.util.List;
import org.junit.jupiter.api.Test;

class EntryHistoryTest {
  private final EntryHistory history = new EntryHistory();

  @Test
  void theFirstGoodRecordAfterAnErasureLiftsIt() {
    history.take(entry(ERASED, 0, 0, 100));
    assertThat(history.take(new EntryChange("p", new EntryPosition(0, 1, 150), null, "Bad.")))
        .isFalse();
    assertThat(history.erasureOf("p")).isEqualTo(Erasure.at("p", 100));

    history.take(new EntryChange("p", new EntryPosition(0, 2, 200), null, null));
    history.take(entry(ACTIVE, 0, 3, 300));
    assertThat(history.erasuresAfter(1)).containsExactly(new Erasure("p", 100, 200));
  }

  @Test
  void readingTheTopicAgainChangesNothing() {
    List<EntryChange> topic =
        List.of(entry(ERASED, 0, 0, 100), entry(ACTIVE, 0, 1, 100), entry(ERASED, 0, 2, 100));
    topic.forEach(history::take);
    assertThat(history.erasureOf("p"))
        .as("a second erasure in the same millisecond")
        .isEqualTo(Erasure.at("p", 101));

    assertThat(topic).noneMatch(history::take);
    assertThat(history.erasuresAfter(3)).isEmpty();
    assertThat(history.isReplaced("p", topic.get(1).position())).isTrue();
    assertThat(history.isReplaced("p", topic.get(2).position())).isFalse();
  }

  @Test
  void anErasureCountsEvenIfALaterEntryIsReadFirst() {
    history.take(entry(ACTIVE, 0, 0, 200));
    assertThat(history.take(entry(ERASED, 1, 0, 100))).isFalse();
    assertThat(history.erasureOf("p")).isEqualTo(new Erasure("p", 100, 100));
  }

  @Test
  void aRememberedErasureIsLiftedOnlyByALaterEntry() {
    Erasure remembered = Erasure.at("p", 100);
    assertThat(history.updated(remembered)).isEqualTo(remembered);
    history.take(entry(ACTIVE, 0, 0, 50));
    assertThat(history.updated(remembered)).isEqualTo(remembered);
    history.take(entry(ACTIVE, 0, 7, 900));
    assertThat(history.updated(remembered)).isEqualTo(new Erasure("p", 100, 100));
  }

  private static EntryChange entry(PatientStatus status, int partition, long offset, long millis) {
    return new EntryChange(
        "p", new EntryPosition(partition, offset, millis), Enrolment.of("p", status), null);
  }
}
