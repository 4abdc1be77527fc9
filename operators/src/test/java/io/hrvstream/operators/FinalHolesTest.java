package io.hrvstream.operators;

import static io.hrvstream.operators.Trace.MINUTE;
import static io.hrvstream.operators.Trace.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.LogWindows;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.operators.internal.patient.RecordedBeats;
import io.hrvstream.operators.internal.timeline.EventBeats;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.WindowResult;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holes that no upload will fill cost no state, and all others can still be filled. */
class FinalHolesTest {
  private static final Profile STANDARD = Profile.named("standard");
  private static final HrvSettings USUAL = HrvSettings.of(List.of(STANDARD));
  private static final HrvSettings NEVER_LATE =
      USUAL.withTimeRules(TimeRules.defaults().withNeverLate(List.of("strap-*")));

  @ParameterizedTest
  @CsvSource({
    "ppg, watch, 1, true, 15000",
    "ppg, watch, 3, false, 15000",
    "'', strap-1, 1, false, 15000",
    "'', strap-1, 3, true, 15000",
    "'', patch, 1, true, 170000",
    "'', patch, 1, false, 170000",
    "'', patch, 3, false, 170000"
  })
  void aDayOfLosingThreeBeatsAMinuteFitsItsBudget(
      String sensor, String device, int inARow, boolean numbered, long mostBytes) throws Exception {
    List<Beats> all = restless(26 * 60, sensor, device, numbered);
    int period = 24 * inARow;
    List<Beats> sent =
        joined(
            IntStream.range(0, all.size())
                .filter(i -> i % period >= inARow)
                .mapToObj(all::get)
                .toList());
    try (WindowsHarness job = new WindowsHarness(null, unused -> NEVER_LATE, List.of(STANDARD))) {
      long empty = job.flink.snapshot(0, 0).getStateSize();
      for (Beats event : sent) {
        job.send(List.of(event), event.timeMicros() / 1000);
      }
      long size = job.flink.snapshot(1, 1).getStateSize() - empty;

      assertThat(size).isBetween(mostBytes / 5, mostBytes);
      assertThat(job.count("rejections")).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ppg, watch, 3, 14, true",
    "ppg, watch, 3, 30, false",
    "ppg, watch, 8, 300, true",
    "'', patch, 3, 300, true",
    "'', strap-1, 300, 14, true",
    "'', strap-1, 300, 30, false",
    "'', strap-1, 9000, 30, false"
  })
  void lateBeatsAreUsedUnlessTheirHoleIsFinal(
      String sensor, String device, int lost, int minutesLate, boolean used) {
    for (boolean numbered : new boolean[] {true, false}) {
      MonitoredPatient patient = new MonitoredPatient(NEVER_LATE);
      List<Beats> all = restless(500, sensor, device, numbered);

      fillHole(patient, all, lost, minutesLate);

      assertThat(patient.refusedBeats).isEqualTo(used ? 0 : lost);
      assertThat(patient.outcomes).allMatch(outcome -> outcome.refused() == outcome.inFinalHole());
      assertThat(patient.repeatedBeats).isZero();
      assertThat(patient.turns()).doesNotContain("clock_error raised");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noHoleIsFinalForAPatientWithASecondDevice(boolean byEntry) {
    MonitoredPatient patient = new MonitoredPatient(USUAL);
    if (byEntry) {
      patient.enter("'devices': ['watch', 'ring']", START / 1000);
    } else {
      patient.sendLive(new Heart(2, START - MINUTE).device("ring").beat(70, 0.5).events(30));
    }

    fillHole(patient, restless(200, "ppg", "watch", true), 3, 90);

    assertThat(patient.refusedBeats + patient.repeatedBeats).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLongIntervalIsFinalIfItsNumbersAdjoinOrItIsMarkedInvalid(boolean numbered) {
    Heart heart = new Heart(1, START).numbered(numbered).vouched();
    IntStream.range(0, 180).forEach(minute -> heart.beat(70, 1).intervals(9000));
    MonitoredPatient patient = new MonitoredPatient(USUAL);

    patient.sendLive(
        heart.events(1),
        event -> {
          event.valid()[0] = numbered || event.rrMicros()[0] < 9_000_000;
          return event;
        });

    assertThat(patient.storage.maps().get("archive")).hasSizeBetween(1, 3);
  }

  @Test
  void theRejectionNamesTheHoleAndAnUploadElsewhereIsStillARepeat() throws Exception {
    List<Beats> all = restless(60, "ppg", "watch", true);
    try (WindowsHarness job = new WindowsHarness(false, List.of(STANDARD))) {
      job.send(all.subList(0, 1000), START / 1000 + 3_600_000);
      job.send(all.subList(1002, all.size()), START / 1000 + 3_600_000);
      job.restart(List.of(STANDARD));
      job.send(joined(all.subList(1000, 1002)), START / 1000 + 3_600_001);
      job.send(joined(all.subList(1500, 1510)), START / 1000 + 3_600_002);

      assertThat(job.sideOutput(Rejections.TAG))
          .singleElement()
          .satisfies(
              rejected -> {
                assertThat(rejected.getReason()).isEqualTo("final_hole");
                assertThat(rejected.getDetail()).startsWith("2 of 2 intervals");
              });
      assertThat(job.count("repeats")).isEqualTo(10);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void amongManyFinalHolesALateBeatIsUsedOrNamedAndNeverARepeat(boolean numbered) {
    List<Beats> all = restless(90, "ppg", "watch", numbered);
    MonitoredPatient patient = new MonitoredPatient(USUAL);
    Map<Boolean, List<Beats>> lost =
        IntStream.range(1, all.size() - 1)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> i % 24 == 0, Collectors.mapping(all::get, Collectors.toList())));

    patient.sendLive(joined(lost.get(false)));
    patient.send(lost.get(true), START / 1000 + 91 * 60_000);
    patient.fallSilent();

    assertThat(patient.repeatedBeats).isZero();
    assertThat(patient.refusedBeats).isBetween(200L, 230L);
    assertThat(patient.outcomes).allMatch(outcome -> outcome.refused() == outcome.inFinalHole());
  }

  @Test
  void beatsFromBeforeALongFinalHoleAreStillKnownAsRepeats() {
    List<Beats> all = restless(110, "", "patch", true);
    List<Beats> before = joined(all.subList(0, 3600));
    MonitoredPatient patient = new MonitoredPatient(USUAL);
    patient.sendLive(before);
    patient.sendLive(
        joined(all.subList(3600, all.size())).stream()
            .map(event -> Trace.shifted(event, 90 * MINUTE))
            .toList());

    patient.send(before, START / 1000 + 201 * 60_000);
    patient.fallSilent();

    assertThat(patient.outcomes).allMatch(outcome -> outcome.overlapping() == 0);
    assertThat(patient.repeatedBeats).isGreaterThan(3400);
    assertThat(patient.turns()).doesNotContain("clock_error raised");
  }

  @Test
  void theHoleLeftByAClockThatRanAheadIsFilledOnceItIsRight() {
    MonitoredPatient patient = new MonitoredPatient(USUAL);

    patient.sendLive(
        joined(restless(78, "", "patch", true)),
        event -> {
          long minute = (event.timeMicros() - START) / MINUTE;
          return minute >= 20 && minute < 50 ? Trace.shifted(event, 60 * MINUTE) : event;
        });
    patient.fallSilent();

    assertThat(patient.usedBeats).isEqualTo(78 * 72);
  }

  /** Holes of every length, of which some are filled, soon or hours later. */
  @Property(tries = 25, seed = "21", shrinking = ShrinkingMode.OFF)
  void windowsAndDaysAreThoseOfTheAcceptedBeats(@ForAll long seed) {
    Random random = new Random(seed);
    boolean optical = random.nextBoolean();
    List<Beats> all =
        restless(240, optical ? "ppg" : "", optical ? "watch" : "strap-1", random.nextBoolean());
    NavigableMap<Long, List<Beats>> byArrival = new TreeMap<>();
    Set<Beats> mustBeUsed = new HashSet<>();
    for (int i = 0; i < all.size(); ) {
      int hole = Math.min(all.size(), i + 20 + random.nextInt(random.nextBoolean() ? 60 : 1500));
      int end = Math.min(all.size(), hole + 1 + random.nextInt(random.nextInt(4) == 0 ? 900 : 4));
      joined(all.subList(i, hole))
          .forEach(
              event ->
                  byArrival
                      .computeIfAbsent(event.timeMicros(), time -> new ArrayList<>())
                      .add(event));
      if (end > hole && random.nextInt(3) == 0) {
        long late = random.nextLong(random.nextBoolean() ? 14 * MINUTE : 120 * MINUTE);
        List<Beats> upload = all.subList(hole, end);
        byArrival.put(all.get(end - 1).timeMicros() + late | 1, upload);
        if (late < 14 * MINUTE || (optical && end - hole > 8)) {
          mustBeUsed.addAll(upload);
        }
      }
      i = end;
    }
    MonitoredPatient patient = new MonitoredPatient(NEVER_LATE);

    byArrival.forEach((arrival, events) -> patient.send(events, arrival / 1000));
    patient.fallSilent();
    patient.fallSilent();

    assertThat(patient.repeatedBeats).isZero();
    assertThat(patient.used).containsAll(mustBeUsed);

    assertResultsAreThoseOf(patient);
  }

  private static void assertResultsAreThoseOf(MonitoredPatient patient) {
    List<Beats> used =
        patient.used.stream().sorted(Comparator.comparingLong(Beats::timeMicros)).toList();
    BeatLog log = new BeatLog(0);
    used.forEach(event -> log.addAll(EventBeats.of(event), 0, event.rrMicros().length));
    RecordedBeats recorded = new RecordedBeats(LogWindows.whole(log), used);
    List<WindowResult> expected = new ArrayList<>();
    RecordingResults.windows(
        STANDARD,
        "p",
        recorded,
        Long.MIN_VALUE,
        Long.MAX_VALUE,
        window -> expected.add(window.result()));
    Map<Instant, WindowResult> last = new TreeMap<>();
    patient
        .records(WindowResult.class)
        .forEach(window -> last.put(window.getWindowStart(), window));
    last.values().forEach(window -> window.setRevision(0));
    List<DailySummary> days = patient.records(DailySummary.class);
    DailySummary day = days.get(days.size() - 1);
    day.setRevision(0);

    assertThat(last.values()).containsExactlyElementsOf(expected);
    assertThat(RecordingResults.days(ZoneOffset.UTC, "p", recorded)).containsExactly(day);
  }

  private static void fillHole(
      MonitoredPatient patient, List<Beats> all, int lost, int minutesLate) {
    int after = 3000 + lost;
    long uploadMicros = all.get(after).timeMicros() + minutesLate * MINUTE;
    patient.sendLive(joined(all.subList(0, 3000)));
    patient.sendLive(
        joined(all.stream().skip(after).filter(beat -> beat.timeMicros() < uploadMicros).toList()));
    patient.send(joined(all.subList(3000, after)), uploadMicros / 1000);
    patient.sendLive(
        joined(all.stream().filter(beat -> beat.timeMicros() >= uploadMicros).limit(400).toList()));
    patient.fallSilent();
  }

  /** Returns an event for each beat, at 72 a minute with an RMSSD of about 45 ms. */
  private static List<Beats> restless(int minutes, String sensor, String device, boolean numbered) {
    Random random = new Random(1);
    Heart heart = new Heart(1, START).sensor(sensor).device(device).numbered(numbered);
    for (int i = 0; i < 72 * minutes; i++) {
      heart.intervals(
          Math.round(
              833 + 40 * Math.sin(1.2 * i) + 30 * Math.sin(0.5 * i) + random.nextGaussian(0, 20)));
    }
    return heart.events(1);
  }

  /** Joins single beats that follow each other into events of up to 30. */
  private static List<Beats> joined(List<Beats> beats) {
    List<Beats> events = new ArrayList<>();
    for (int first = 0, end = 1; first < beats.size(); end++) {
      Beats last = beats.get(end - 1);
      if (end == beats.size()
          || end - first == 30
          || beats.get(end).startMicros() != last.timeMicros()) {
        long[] rr =
            beats.subList(first, end).stream().mapToLong(beat -> beat.rrMicros()[0]).toArray();
        events.add(
            new Beats(
                "p",
                last.timeMicros(),
                rr,
                beats.get(first).sequence(),
                last.deviceId(),
                "",
                last.sensor(),
                last.valid()));
        first = end;
      }
    }
    return events;
  }
}
