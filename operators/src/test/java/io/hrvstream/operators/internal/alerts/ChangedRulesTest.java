package io.hrvstream.operators.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job that meets an open alert with other rules, with its state or without. */
class ChangedRulesTest {
  private static final HrvSettings USUAL = HrvSettings.of(List.of(Profile.named("standard")));

  private final Heart heart = Heart.calmFor(20).beat(32, 20).beat(72, 20).beat(32, 20);
  private final long restartMillis = heart.nowMillis();
  private final List<Beats> before = heart.events(10);
  private final MonitoredPatient first = new MonitoredPatient(USUAL);

  @BeforeEach
  void raise() {
    first.sendLive(before);
    assertThat(first.turns())
        .containsExactly(
            "low_heart_rate raised", "low_heart_rate recovered", "low_heart_rate raised");
  }

  @ParameterizedTest
  @CsvSource({
    "below, 38, recovered",
    "for, 10m, recovered",
    "message, Call., recovered",
    "below, 25, rule_changed",
    "enabled, false, rule_changed",
    "except-patients, p*, rule_changed"
  })
  void anEpisodeOutlivesNewLimitsThatItMeets(String key, String value, String ending) {
    first.restart(with(key, value));

    first.sendLive(rest());

    assertThat(first.turns()).hasSize(4).endsWith("low_heart_rate " + ending);
    assertThat(first.alerts().get(3).getAlertId()).isEqualTo(first.alerts().get(2).getAlertId());
    assertThat(first.alerts().get(3).getTime())
        .isAfter(first.alerts().get(2).getTime().plusSeconds(300));
  }

  @Test
  void theSameSettingsGiveTheSameRecordsAgain() {
    assertThat(reprocess(USUAL, 0).alerts()).isEqualTo(first.alerts());
  }

  @ParameterizedTest
  @CsvSource({"30s, 0", "2m, 0", "5m, 0", "1m, 30", "30s, 72", "1m, 90"})
  void reprocessingGoesOnWithTheSameEpisodes(String step, long fromMinute) {
    MonitoredPatient second =
        reprocess(
            HrvSettings.of(List.of(Profile.named("standard").with(Map.of("step", step)))),
            fromMinute);
    assertThat(endings(second)).containsExactly("recovered", "open");

    second.sendLive(rest());

    assertThat(endings(second)).containsExactly("recovered", "recovered");
    Alert cleared = second.alerts().get(second.alerts().size() - 1);
    assertThat(cleared.getOnset())
        .isCloseTo(first.alerts().get(2).getOnset(), within(5, ChronoUnit.MINUTES));
    assertThat(cleared.getTime().toEpochMilli() - restartMillis).isBetween(600_000L, 1_500_000L);
  }

  @ParameterizedTest
  @CsvSource({"below, 30, reprocessed", "enabled, false, rule_changed"})
  void anAlertThatIsNotFoundAgainIsClearedWithItsCause(String key, String value, String ending) {
    MonitoredPatient second = reprocess(with(key, value), 0);

    assertThat(endings(second)).containsExactly("recovered", ending);
    assertThat(second.alerts().get(0).getTime()).isAfter(first.alerts().get(2).getTime());
  }

  @Test
  void anEpisodeThatNowOutlastsAClearedAlertIsOpenUnderAnotherId() {
    MonitoredPatient second = reprocess(with("clear-after", "1h"), 0);

    assertThat(endings(second)).containsExactly("superseded", "open");
  }

  @ParameterizedTest
  @CsvSource({"1m, 605", "5m, 720"})
  void aRacingHeartStaysAlertedIfItsJumpIsNotReadAgain(String step, long fromSecond) {
    Heart racing = Heart.calmFor(10).beat(200, 20);
    MonitoredPatient earlier = new MonitoredPatient(USUAL);
    earlier.sendLive(racing.events(10));
    MonitoredPatient second =
        new MonitoredPatient(Profile.named("standard").with(Map.of("step", step)));

    second.inherit(earlier.alerts(), racing.nowMillis());
    second.sendLive(
        racing.events(10).stream()
            .filter(event -> event.timeMicros() > Trace.START + fromSecond * Trace.SECOND)
            .toList());
    second.passTime(racing.nowMillis());

    assertThat(earlier.turns()).contains("rapid_heart_rate raised");
    assertThat(second.turns()).noneMatch(turn -> turn.startsWith("rapid_heart_rate"));
  }

  private MonitoredPatient reprocess(HrvSettings settings, long fromMinute) {
    MonitoredPatient second = new MonitoredPatient(settings);
    second.inherit(first.alerts(), restartMillis);
    second.sendLive(
        before.stream()
            .filter(event -> event.timeMicros() > Trace.START + fromMinute * Trace.MINUTE)
            .toList());
    second.passTime(restartMillis);
    return second;
  }

  /** Returns what a consumer of both runs knows of each id. */
  private List<String> endings(MonitoredPatient second) {
    Map<String, String> endings = new LinkedHashMap<>();
    Stream.concat(first.alerts().stream(), second.alerts().stream())
        .forEach(
            alert ->
                endings.merge(
                    alert.getAlertId(),
                    Objects.requireNonNullElse(alert.getClearedBecause(), "open"),
                    (old, next) -> next.equals("open") ? old : next));
    return List.copyOf(endings.values());
  }

  /** Returns ten more slow minutes, and a recovery. */
  private List<Beats> rest() {
    return heart.beat(32, 10).beat(72, 20).events(1).stream()
        .filter(event -> event.timeMicros() / 1000 > restartMillis)
        .toList();
  }

  private static HrvSettings with(String key, String value) {
    return USUAL.withAlertRules(AlertRules.defaults().with("low_heart_rate", Map.of(key, value)));
  }
}
