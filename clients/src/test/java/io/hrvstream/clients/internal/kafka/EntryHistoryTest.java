package io.hrvstream.clients.internal.kafka;

import static io.hrvstream.schemas.internal.PatientStatus.ACTIVE;
import static io.hrvstream.schemas.internal.PatientStatus.ERASED;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.operators.AlertRules;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryPosition;
import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.PatientStatus;
import java.util.List;
import java.util.Map;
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

  @Test
  void anUnknownRuleIsRefusedUnderTheJobsRulesAndElseLiftsNoErasure() {
    Map<String, Map<String, String>> alerts = Map.of("low_heartrate", Map.of("below", "35"));
    Enrolment entry = new Enrolment("p", ACTIVE, null, null, Map.of(), alerts, List.of());
    EntryChange typo = new EntryChange("p", new EntryPosition(0, 5, 200), entry, null);
    AlertRules own =
        AlertRules.defaults().with("low_heartrate", Map.of("field", "mean_hr_bpm", "below", 40));
    assertThat(EntryLimits.under(own).newCheck().apply(typo)).isEqualTo(typo);
    assertThat(EntryLimits.under(AlertRules.defaults()).newCheck().apply(typo).problem())
        .contains("neither built in");

    EntryChange doubtful = EntryLimits.ofBuiltInRules().newCheck().apply(typo);
    history.take(entry(ERASED, 0, 0, 100));
    assertThat(history.take(doubtful)).isFalse();
    assertThat(history.erasedIds()).containsExactly("p");

    EntryHistory compacted = new EntryHistory();
    assertThat(compacted.take(doubtful)).isTrue();
    assertThat(compacted.updated(Erasure.at("p", 100)).isInForce()).isTrue();
    compacted.take(entry(ACTIVE, 0, 6, 300));
    assertThat(compacted.updated(Erasure.at("p", 100)).isInForce()).isFalse();
  }

  private static EntryChange entry(PatientStatus status, int partition, long offset, long millis) {
    return new EntryChange(
        "p", new EntryPosition(partition, offset, millis), Enrolment.of("p", status), null);
  }
}
